import type { ReactNode } from "react";
import { ownLanguageName } from "@/lib/base/text/languages";
import { useTranslator } from "@/lib/web/request/translator";

interface Props {
  codes: string[];
  pathOf(code: string): string;
  /** Links that stand before the languages, such as the one to all of them. */
  wider: { path: string; label: string }[];
  currentPath: string;
}

/** Plain links, so that the page cache can answer each and no script or cookie is needed. */
export function LanguageSwitch({ codes, pathOf, wider, currentPath }: Props): ReactNode {
  const t = useTranslator();
  const languages = codes
    .map((code) => ({ path: pathOf(code), label: ownLanguageName(code), code }))
    .sort((a, b) => t.compare(a.label, b.label));
  return (
    <nav aria-label={t("reading.languageOfPosts")} className="language-switch">
      {[...wider, ...languages].map((link: { path: string; label: string; code?: string }) => (
        <a
          key={link.path}
          href={link.path}
          lang={link.code}
          aria-current={link.path === currentPath ? "page" : undefined}
        >
          {link.label}
        </a>
      ))}
    </nav>
  );
}

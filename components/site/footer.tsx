import type { ReactNode } from "react";
import { interfaceLanguageOptions } from "@/lib/base/messages/choose-language";
import type { Planet } from "@/lib/planet/settings";
import { useTranslator } from "@/lib/web/request/translator";

interface Props extends Pick<Planet, "links"> {
  switchLanguage(form: FormData): Promise<void>;
}

export function SiteFooter({ links, switchLanguage }: Props): ReactNode {
  const t = useTranslator();
  return (
    <footer className="site-footer border-t border-line py-6">
      <nav aria-label={t("site.more")} className="frame quiet-links">
        <a href="/about">{t("site.about")}</a>
        <a href="/submit">{t("site.addYourBlog")}</a>
        <a href="/archive">{t("site.archive")}</a>
        <a href="/log">{t("site.moderationLog")}</a>
        {links.map(({ label, url }) => (
          <a key={label + url} href={url}>
            {label}
          </a>
        ))}
      </nav>
      <form
        action={switchLanguage}
        aria-label={t("site.interfaceLanguage")}
        className="frame mt-2 flex flex-wrap gap-x-5 text-sm text-quiet"
      >
        {interfaceLanguageOptions().map(({ value, label }) => (
          <button
            key={value}
            type="submit"
            name="language"
            value={value}
            lang={value}
            aria-current={value === t.language || undefined}
            className="cursor-pointer py-2 hover:underline aria-[current]:font-semibold aria-[current]:text-ink"
          >
            {label}
          </button>
        ))}
      </form>
    </footer>
  );
}

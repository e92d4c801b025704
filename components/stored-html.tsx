import type { ReactNode } from "react";

interface Props {
  /** Only ever the cleaner's output, or Markdown rendered with raw HTML turned off. */
  html: string;
  lang?: string;
  dir?: string;
}

export function StoredHtml({ html, lang, dir }: Props): ReactNode {
  // biome-ignore lint/security/noDangerouslySetInnerHtml: the one place where sanitised HTML enters a page.
  return <div className="post-body" lang={lang} dir={dir} dangerouslySetInnerHTML={{ __html: html }} />;
}

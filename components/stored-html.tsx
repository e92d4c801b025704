import type { ReactNode } from "react";

interface Props {
  /** Only ever the cleaner's output, or Markdown rendered with raw HTML turned off. */
  html: string;
  lang?: string;
  dir?: string;
}

/** The one place where HTML that Orrery did not write enters a page. */
export function StoredHtml({ html, lang, dir }: Props): ReactNode {
  return <div className="post-body" lang={lang} dir={dir} dangerouslySetInnerHTML={{ __html: html }} />;
}

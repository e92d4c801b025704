import { webUrl } from "@/lib/feeds/links";
import { authorName } from "@/lib/feeds/normalise/authors";
import type { DraftEntry } from "@/lib/feeds/normalise/draft";
import { plainLine } from "@/lib/feeds/normalise/titles";
import { printable } from "@/lib/feeds/text";

interface Row {
  guid: string;
  link: string;
  title: string;
  author?: string;
  html: string;
  dates: string[];
}

/** A post that an old planet kept as a row of a table. */
export function draftOfRow({ guid, link, title, author = "", html, dates }: Row, feedUrl: string): DraftEntry {
  const url = webUrl(link, feedUrl) ?? webUrl(guid);
  return {
    id: printable(guid) || null,
    url,
    title: plainLine(printable(title), "unknown"),
    authors: [authorName(printable(author)) || []].flat(),
    tags: [],
    dates: dates.filter(Boolean),
    language: null,
    source: null,
    attachments: [],
    original: { content: html, type: "html", base: url ?? feedUrl },
  };
}

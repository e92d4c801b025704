import type { Attachment, Feed, OriginalBody, Source } from "../types";

/** What an entry states, whatever its format. Text is plain but of any length, and the body is not yet cleaned. */
export interface DraftEntry {
  id: string | null;
  url: string | null;
  title: string;
  authors: string[];
  tags: string[];
  /** As written, the preferred one first. */
  dates: string[];
  language: string | null;
  source: Source | null;
  attachments: Attachment[];
  original: OriginalBody;
}

export interface DraftFeed
  extends Pick<Feed, "format" | "siteUrl" | "iconUrl" | "language" | "meLinks" | "hubLinks" | "complete"> {
  title: string;
  description: string;
  generator: string;
  /** Null for an entry that is not one at all. */
  entries: (DraftEntry | null)[];
}

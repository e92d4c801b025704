import type { Attachment, Feed, OriginalBody, Source } from "../types";

/** What Planet Venus notes in an entry about the subscription that brought it. */
export interface Subscription {
  name: string | null;
  /** Where Venus fetched the feed from, after redirects. */
  fetchedFrom: string | null;
  /** What the feed, or a feed upstream of it, calls its own address. */
  selfUrl: string | null;
}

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
  subscription?: Subscription;
}

export interface DraftFeed
  extends Pick<Feed, "format" | "siteUrl" | "iconUrl" | "language" | "meLinks" | "hubLinks" | "complete"> {
  title: string;
  description: string;
  generator: string;
  /** The addresses that the feed gives as its own. */
  ownUrls: string[];
  olderUrl: Feed["olderUrl"];
  /** Null for an entry that is not one at all. */
  entries: (DraftEntry | null)[];
}

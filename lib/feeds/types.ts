import type { MessageKey } from "@/lib/base/messages/keys";
import type { Phrase } from "@/lib/base/messages/wording";
import type { HubLinks } from "./hubs";

export interface Attachment {
  url: string;
  mimeType: string;
  bytes: number | null;
  /** What a photo shows, if the feed says. */
  description?: string;
  /** Set on a photo that its author put behind a warning. */
  sensitive?: true;
}

/** The blog that an upstream planet took a post from. */
export interface Source {
  name: string;
  url: string | null;
}

/** A body as it came, with all that is needed to clean it again. */
export interface OriginalBody {
  content: string;
  type: "html" | "text";
  /** What relative addresses in the content resolve against. */
  base: string;
}

/** What the rest of an entry tells the cleaner about its body. */
export type BodyContext = Partial<Pick<Entry, "title" | "url" | "attachments">>;

export interface CleanBody {
  html: string;
  /** The words of `html`, with white space between blocks. */
  text: string;
  /** The text without code and quotations, which may be in another language than the writer's. */
  ownWords: string;
  /** The opening as plain text, cut after a sentence or else a word. The whole text when that is short. */
  teaser: string;
  /** What the planet cannot show, such as "Form". A mark stands for each in `html`. */
  leftOut: string[];
}

/** Every string is free of NUL, control characters and lone surrogates; every address is absolute http or https. */
export interface Entry {
  id: string | null;
  url: string | null;
  /** Plain text of at most 160 characters. The rest of a longer one is kept in the body. */
  title: string | null;
  authors: string[];
  tags: string[];
  /** The date that the feed states, even if it lies in the future. */
  date: Date | null;
  /** The feed gave the year 1, 1970 or the like in place of a date, as engines do for pages that are not posts. */
  standInDate: boolean;
  /** A lower-case BCP 47 tag. */
  language: string | null;
  direction: "ltr" | "rtl";
  source: Source | null;
  attachments: Attachment[];
  original: OriginalBody;
  body: CleanBody;
}

export interface Feed {
  /** For people: "RSS 2.0", "Atom 1.0", "JSON Feed". */
  format: string;
  encoding: string;
  title: string | null;
  description: string | null;
  siteUrl: string | null;
  iconUrl: string | null;
  language: string | null;
  /** The feed's own `rel="me"` links, never an entry's. */
  meLinks: string[];
  /** The next page of older posts, if the feed names one or its engine is known to have one. */
  olderUrl: string | null;
  hubLinks: HubLinks;
  /** False when the document was cut off or an entry was skipped: a missing post then proves nothing. */
  complete: boolean;
  /** In document order, repeats included. An entry that was cut off is left out. */
  entries: Entry[];
  /** What was mended, a sentence each. */
  repairs: Phrase[];
  /** Entries that could not be read. `position` counts from 1. */
  skipped: { position: number; reason: Phrase }[];
}

/** What has been mended so far. A repair that recurs is noted by its key, so that it is told once. */
export type Repairs = Set<MessageKey | Phrase>;

export interface FeedDocument {
  bytes: Uint8Array;
  /** Where the bytes came from, after redirects. */
  url: string;
  contentType?: string | null;
}

export type FeedProblem = "empty" | "html-page" | "not-a-feed" | "cut-off" | "over-limit";

export type FeedResult = { ok: true; feed: Feed } | { ok: false; problem: FeedProblem; message: Phrase };

import type { PostFilter } from "@/db/schema/blogs";
import type { Wording } from "@/lib/base/messages/wording";

export interface ListedBlog {
  feedUrl: string;
  name: string | null;
  siteUrl: string | null;
  description: string | null;
  categories: string[];
  language: string | null;
  /** The face as the list names it, which may be a bare file name. */
  face: string | null;
  faceUrl: string | null;
  filters: PostFilter[];
  /** One of its filters could not be carried over, so each post waits to be let in. */
  handPicked: boolean;
  /** It was switched off on the old planet. */
  paused: boolean;
  /** Its number in Drupal. */
  oldNumber: number | null;
}

export interface ListedCategory {
  name: string;
  description: string;
  oldNumber: number;
}

export interface LeftOut {
  entry: Wording;
  reason: Wording;
}

export interface MemberList {
  /** For people, such as "OPML" or "Planet Venus". */
  format: Wording;
  planetName: string | null;
  /** Each feed once, in the order of the file. */
  blogs: ListedBlog[];
  /** Categories of which the list says more than a name. */
  categories: ListedCategory[];
  /** Entries that are no blog that can be added. */
  skipped: LeftOut[];
  /** Settings that have no equivalent, grouped. */
  ignored: LeftOut[];
}

export const LIST_FORMATS = ["opml", "venus", "pluto", "yaml", "json", "toml", "csv", "lines", "drupal"] as const;
export type ListFormat = (typeof LIST_FORMATS)[number];

/** What a person can say to settle a doubt about a file. */
export interface ListChoices {
  format?: ListFormat;
  /** The key that the members are under, or the site in a Pluto database. */
  part?: string;
  /** The key or column that holds the feeds' addresses. */
  feedKey?: string;
  /** Feed addresses that belong to no entry are listed as skipped, and do not stop the import. */
  skipUnread?: boolean;
}

/** How a refusal names each choice. The admin's form puts its own labels in their place. */
export const FLAGS = {
  formatFlag: "--format",
  dialectFlag: "--format venus or --format pluto",
  partFlag: "--part",
  feedKeyFlag: "--feed-key",
  skipUnreadFlag: "--skip-unread",
};

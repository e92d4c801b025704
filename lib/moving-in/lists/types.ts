import type { PostFilter } from "@/db/schema/blogs";

export interface ListedBlog {
  feedUrl: string;
  name: string | null;
  siteUrl: string | null;
  description: string | null;
  categories: string[];
  language: string | null;
  faceUrl: string | null;
  filters: PostFilter[];
}

export interface LeftOut {
  entry: string;
  reason: string;
}

export interface MemberList {
  /** For people: "OPML", "Planet Venus" or "Pluto". */
  format: string;
  planetName: string | null;
  /** Each feed once, in the order of the file. */
  blogs: ListedBlog[];
  /** Entries that are no blog that can be added. */
  skipped: LeftOut[];
  /** Settings that have no equivalent, grouped. */
  ignored: LeftOut[];
}

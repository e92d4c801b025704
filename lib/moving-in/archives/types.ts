import type { DraftEntry } from "@/lib/feeds/normalise/draft";
import type { MemberList } from "../lists/types";
import type { Member, Members } from "./members";

/** A post as an old planet kept it. */
export interface ArchivedPost {
  /** Null when its blog is not a member. */
  member: Member | null;
  /** What the archive calls its blog, for the report. */
  blog: string;
  draft: DraftEntry;
  hidden?: boolean;
  /** Drupal's numbers of the post's categories, where they differ from its feed's. */
  oldCategories?: number[];
}

/** A file, line or entry that gave no post. */
export interface Unread {
  entry: string;
  reason: string;
}

export interface Archive {
  /** For people, such as "Planet Venus cache". */
  kind: string;
  /** How many files or rows there are to read. */
  size: number;
  /** What the archive says of the members themselves. */
  list?: MemberList;
  /** What each file or row holds, one at a time. */
  read(members: Members): AsyncIterable<(ArchivedPost | Unread)[]>;
  close?(): void;
}

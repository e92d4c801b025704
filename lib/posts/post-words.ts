import { sql } from "drizzle-orm";
import type { Database } from "@/db/client";
import { bigintArray } from "@/db/params";
import type { Post } from "@/db/schema";
import { spacedWordsOf } from "@/lib/base/text/words";
import { plainText } from "@/lib/feeds/clean/plain-text";
import { parseHtml } from "@/lib/feeds/html/tree";

/** Stands between a post's title, its body and each tag, so that no phrase runs from one into the next. */
export const PART_BREAK = "|";

/** The words that search, mutes and filters go by, made again from a stored post. */
export function wordsOfStored({ title, tags, html }: Pick<Post, "title" | "tags"> & { html: string }): string {
  return [title ?? "", plainText(parseHtml(html)), ...tags].map((part) => spacedWordsOf(part)).join(PART_BREAK);
}

/** Has these posts indexed again within a minute, as after a change of their language. They stay searchable. */
export async function askForIndexing(tx: Database, postIds: number[]): Promise<void> {
  // The update changes nothing, but it waits for an indexing that is under way, which `do nothing` would not.
  await tx.execute(sql`
    insert into unindexed_posts (post_id) select post_id from post_bodies where post_id = any(${bigintArray(postIds)})
    on conflict (post_id) do update set words = unindexed_posts.words`);
}

import { lte, sql } from "drizzle-orm";
import { db, only } from "@/db/client";
import { listings } from "@/db/schema";
import { Refusal } from "@/lib/base/refusal";
import { markAllRead, markPartRead } from "@/lib/readers/mark-all-read";
import { readOrSavePosts } from "@/lib/readers/read-and-saved";
import { type Call, timeParam } from "./call";
import { itemIdsIn, KEPT_UNREAD, READ, READING_LIST, STARRED, withoutUserId } from "./ids";
import { postsOfStream, streamOf } from "./streams";

/** Unknown tags and ids are passed over, or an app would send the same batch again for ever. */
export async function editTags({ actor, params }: Call): Promise<void> {
  const ids = itemIdsIn(params);
  const has = (name: "a" | "r", tag: string): boolean => params.getAll(name).map(withoutUserId).includes(tag);
  if (has("a", READ)) await readOrSavePosts(actor, ids, "read");
  else if (has("r", READ) || has("a", KEPT_UNREAD)) await readOrSavePosts(actor, ids, "unread");
  if (has("a", STARRED)) await readOrSavePosts(actor, ids, "save");
  else if (has("r", STARRED)) await readOrSavePosts(actor, ids, "unsave");
}

/** What arrived after `ts` stays unread. */
export async function markStreamRead(call: Call): Promise<void> {
  if (!call.params.get("s")) throw new Refusal("Name the stream to mark in the parameter s.");
  const until = timeParam(call.params, "ts");
  const { through } = only(
    await db()
      .select({ through: sql`coalesce(max(${listings.arrival}), 0)`.mapWith(Number) })
      .from(listings)
      .where(until ? lte(listings.arrivedAt, until.end) : undefined),
  );
  if (streamOf(call) === READING_LIST) await markAllRead(call.actor, through);
  else await markPartRead(call.actor, through, await postsOfStream(call));
}

import { sql } from "drizzle-orm";
import { db } from "@/db/client";
import { isAnyOf, textArray } from "@/db/params";
import { blogs } from "@/db/schema";
import { spend } from "@/lib/accounts/rate-limit";
import { phrase } from "@/lib/base/messages/wording";
import { type Actor, requireSignedIn } from "@/lib/base/permissions";
import { besideField, Refusal } from "@/lib/base/refusal";
import { feedKey } from "@/lib/blogs/addresses";
import { followPicked } from "@/lib/readers/edit-follows";
import { readMemberList } from "./lists/read-list";

/** Follows the members that a feed reader's subscription list names. */
export async function followList(
  actor: Actor | null,
  bytes: Buffer | null,
): Promise<{ followed: number; listed: number }> {
  requireSignedIn(actor);
  if (!bytes) throw new Refusal(phrase("moving.chooseOpml"), "list");
  await spend("feed-check", actor.id);
  const listed = await besideField("list", async () => (await readMemberList(bytes, { skipUnread: true })).blogs);
  const keys = textArray(listed.map(({ feedUrl }) => feedKey(feedUrl)));
  // Someone may be subscribed to another of a member's feeds, so the same site counts too.
  const sites = listed.flatMap(({ siteUrl }) => (siteUrl ? [siteUrl, siteUrl.replace(/\/$/, "")] : []));
  const members = await db()
    .select({ id: blogs.id })
    .from(blogs)
    .where(sql`${blogs.state} <> 'suspended'
      and (${blogs.feedKey} = any(${keys}) or ${blogs.formerFeedKeys} && ${keys} or ${isAnyOf(blogs.siteUrl, sites)})`);
  if (members.length > 0)
    await followPicked(
      actor,
      [],
      members.map(({ id }) => id),
    );
  return { followed: members.length, listed: listed.length };
}

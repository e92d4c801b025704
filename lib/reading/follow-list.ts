import { sql } from "drizzle-orm";
import { db } from "@/db/client";
import { isAnyOf, textArray } from "@/db/params";
import { blogs } from "@/db/schema";
import { type Actor, requireSignedIn } from "@/lib/accounts/permissions";
import { feedKey } from "@/lib/blogs/addresses";
import { readMemberList } from "@/lib/blogs/lists/read-list";
import { spend } from "@/lib/rate-limit";
import { besideField, Refusal } from "@/lib/refusal";
import { followPicked } from "./choosing";

/** Follows the members that a feed reader's subscription list names. */
export async function followList(
  actor: Actor | null,
  bytes: Buffer | null,
): Promise<{ followed: number; listed: number }> {
  requireSignedIn(actor);
  if (!bytes) throw new Refusal("Choose the OPML file that your feed reader exported.", "list");
  await spend("feed-check", actor.id);
  const listed = await besideField("list", async () => readMemberList(bytes).blogs);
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

import { and, eq } from "drizzle-orm";
import { db } from "@/db/client";
import { type Blog, type FeedPreview, requests } from "@/db/schema";
import { spend } from "@/lib/accounts/rate-limit";
import { type Actor, requireConfirmed } from "@/lib/base/permissions";
import { feedKey, typedAddresses } from "@/lib/blogs/addresses";
import { findMember } from "@/lib/blogs/members";
import { discover, type FeedOption } from "./discover-feed";
import { previewOf } from "./feed-preview";

export type FeedCheck =
  | { kind: "new"; feedUrl: string; preview: FeedPreview }
  | { kind: "choice"; options: FeedOption[] }
  | { kind: "member"; blog: Pick<Blog, "name" | "slug" | "state"> }
  | { kind: "waiting"; yours: boolean };

async function recognise(actor: Actor, feedUrl: string): Promise<FeedCheck | null> {
  const member = await findMember(db(), feedUrl);
  if (member) return { kind: "member", blog: { name: member.name, slug: member.slug, state: member.state } };
  const [waiting] = await db()
    .select({ userId: requests.userId })
    .from(requests)
    .where(and(eq(requests.feedKey, feedKey(feedUrl)), eq(requests.state, "waiting")));
  return waiting ? { kind: "waiting", yours: waiting.userId === actor.id } : null;
}

export async function startFeedCheck(actor: Actor | null): Promise<Actor> {
  requireConfirmed(actor);
  await spend("feed-check", actor.id);
  return actor;
}

/** Says what an address leads to. Stores nothing. */
export async function checkAddress(someone: Actor | null, address: string): Promise<FeedCheck> {
  const actor = await startFeedCheck(someone);
  const known = await recognise(actor, typedAddresses(address, "address")[0]);
  if (known) return known;
  const found = await discover(address);
  if (!Array.isArray(found)) {
    return (
      (await recognise(actor, found.feedUrl)) ?? {
        kind: "new",
        feedUrl: found.feedUrl,
        preview: await previewOf(found),
      }
    );
  }
  return { kind: "choice", options: found };
}

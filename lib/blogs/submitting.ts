import { and, desc, eq, inArray, ne } from "drizzle-orm";
import { type Database, db } from "@/db/client";
import { type Blog, type BlogRequest, blogs, type FeedPreview, requests } from "@/db/schema";
import { type Actor, requireConfirmed, requireSignedIn } from "@/lib/accounts/permissions";
import { spend } from "@/lib/rate-limit";
import { besideField, Refusal } from "@/lib/refusal";
import { typedText } from "@/lib/text/typed";
import { feedKey, typedAddresses } from "./addresses";
import { discover, discoverOne, type FeedOption } from "./discover";
import { findMember, requireFeedIsFree, typedBlogName } from "./members";
import { ownBlog } from "./owning";
import { previewOf } from "./preview";
import { findProof } from "./proof";

export type FeedCheck =
  | { kind: "new"; feedUrl: string; preview: FeedPreview }
  | { kind: "choice"; options: FeedOption[] }
  | { kind: "member"; blog: Pick<Blog, "name" | "slug" | "state"> }
  | { kind: "waiting"; yours: boolean };

const ALREADY_WAITING = "That feed has already been submitted, and is waiting for a moderator.";

async function recognise(actor: Actor, feedUrl: string): Promise<FeedCheck | null> {
  const member = await findMember(db(), feedUrl);
  if (member) return { kind: "member", blog: { name: member.name, slug: member.slug, state: member.state } };
  const [waiting] = await db()
    .select({ userId: requests.userId })
    .from(requests)
    .where(and(eq(requests.feedKey, feedKey(feedUrl)), eq(requests.state, "waiting")));
  return waiting ? { kind: "waiting", yours: waiting.userId === actor.id } : null;
}

async function startFeedCheck(actor: Actor | null): Promise<Actor> {
  requireSignedIn(actor);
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

type Inspected = Pick<BlogRequest, "feedUrl" | "feedKey" | "preview" | "proof">;

/** The feed is read again here, so that a moderator never sees a preview that the submitter's browser made up. */
async function inspect(actor: Actor, address: string): Promise<Inspected> {
  const found = await discoverOne(address);
  const preview = await previewOf(found);
  const proof = await findProof(actor, preview.homeUrl, found.feed);
  return { feedUrl: found.feedUrl, feedKey: feedKey(found.feedUrl), preview, proof };
}

async function fileRequest(tx: Database, request: typeof requests.$inferInsert): Promise<void> {
  await requireFeedIsFree(tx, request.feedUrl, request.blogId ?? undefined);
  // The new request takes the place of those that it mends.
  const same = request.blogId ? eq(requests.blogId, request.blogId) : eq(requests.feedKey, request.feedKey);
  const open = inArray(requests.state, request.blogId ? ["changes", "waiting"] : ["changes"]);
  await tx
    .update(requests)
    .set({ state: "withdrawn" })
    .where(and(eq(requests.userId, request.userId), eq(requests.kind, request.kind), same, open));
  const filed = await tx.insert(requests).values(request).onConflictDoNothing();
  if (filed.count === 0) throw new Refusal(ALREADY_WAITING);
}

interface Submission {
  feedUrl: string;
  name: string;
  categoryIds: number[];
  note: string;
}

export async function submitBlog(someone: Actor | null, submission: Submission): Promise<void> {
  const actor = await startFeedCheck(someone);
  const name = typedBlogName(submission.name);
  const note = typedText(submission.note, { field: "note", max: 2000 });
  // This form has no address field.
  const inspected = await besideField(undefined, () => inspect(actor, submission.feedUrl));
  const { categoryIds } = submission;
  await db().transaction((tx) =>
    fileRequest(tx, { kind: "join", userId: actor.id, name, note, categoryIds, ...inspected }),
  );
}

/** The old feed keeps running until a moderator approves the new one. */
export async function requestNewAddress(someone: Actor | null, blogId: number, address: string): Promise<void> {
  const actor = await startFeedCheck(someone);
  const { feedUrl } = await ownBlog(db(), actor, blogId);
  const inspected = await inspect(actor, address);
  if (inspected.feedUrl === feedUrl) throw new Refusal("That is the feed’s address already.", "address");
  await db().transaction(async (tx) => {
    const { name } = await ownBlog(tx, actor, blogId);
    await fileRequest(tx, { kind: "address", userId: actor.id, blogId, name, ...inspected });
  });
}

export async function withdrawRequest(actor: Actor | null, id: number): Promise<void> {
  requireSignedIn(actor);
  const withdrawn = await db()
    .update(requests)
    .set({ state: "withdrawn" })
    .where(and(eq(requests.id, id), eq(requests.userId, actor.id), eq(requests.state, "waiting")));
  if (withdrawn.count === 0) throw new Refusal("That request is no longer waiting. Reload the page to see its state.");
}

export type OwnRequest = Omit<BlogRequest, "preview"> & { blogSlug: string | null };

export async function ownRequests(actor: Actor | null): Promise<OwnRequest[]> {
  requireSignedIn(actor);
  const rows = await db()
    .select({ request: requests, blogSlug: blogs.slug })
    .from(requests)
    .leftJoin(blogs, eq(blogs.id, requests.blogId))
    .where(and(eq(requests.userId, actor.id), ne(requests.state, "withdrawn")))
    .orderBy(desc(requests.id))
    .limit(100);
  return rows.map(({ request: { preview, ...request }, blogSlug }) => ({ ...request, blogSlug }));
}

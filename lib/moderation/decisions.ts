import { and, eq, inArray } from "drizzle-orm";
import { z } from "zod";
import { type Database, db } from "@/db/client";
import { NOW } from "@/db/clock";
import { takeLock } from "@/db/locks";
import { type Blog, type BlogRequest, blogs, requests, users } from "@/db/schema";
import { recordDecision, TooLate, tooLateFor } from "@/lib/audit/decision-records";
import { markEntries, submitterTrait } from "@/lib/audit/marks";
import { type LoggedAction, logDecision } from "@/lib/audit/moderation-log";
import { reasonField, requireReason } from "@/lib/audit/reasons";
import { checkboxField, idField, idsField } from "@/lib/base/fields";
import { phrase } from "@/lib/base/messages/wording";
import { type Actor, requireModerator } from "@/lib/base/permissions";
import { nullIfRefused } from "@/lib/base/refusal";
import { managedBlog } from "@/lib/blogs/managed-blog";
import { addMember, blogNameField, changeFeed } from "@/lib/blogs/members";
import { traitsToRemember } from "@/lib/blogs/sites";
import { transferBlog } from "@/lib/membership/claiming";
import { readFeedAt } from "@/lib/membership/discover-feed";
import { isAsPreviewed, previewOf } from "@/lib/membership/feed-preview";
import { reissueRequest } from "@/lib/membership/submission-history";
import { postsOfBlog, updateListings } from "@/lib/posts/listings";
import { tellSubmitter } from "./submitter-mail";

const VERDICTS = ["approved", "rejected", "changes"] as const;

const APPROVALS: Record<BlogRequest["kind"], LoggedAction> = {
  join: "approve",
  address: "approve-address",
  claim: "approve-claim",
};

/** What a moderator can change in a submission while approving it. */
export const correctionsSchema = z.object({ name: blogNameField, categories: idsField, handPicked: checkboxField });
type Corrections = z.output<typeof correctionsSchema>;

export const decisionSchema = z.object({
  id: idField,
  verdict: z.enum(VERDICTS),
  reason: reasonField,
  corrections: correctionsSchema.optional(),
});

export const bulkDecisionSchema = decisionSchema.pick({ verdict: true, reason: true }).extend({ ticked: idsField });

const FEED_COLUMNS = [
  "feedUrl",
  "siteUrl",
  "approvedUrl",
  "proof",
  "flagReason",
  "feedDomain",
  "feedTitle",
  "feedSiteUrl",
  "formerFeedKeys",
] as const;

/** The columns of a blog that approving a claim or a new address replaced. */
export type Replaced = Partial<Pick<Blog, "ownerId" | (typeof FEED_COLUMNS)[number]>> & {
  /** Present if the new address brought a retired blog back. */
  retirement?: Pick<Blog, "stateBy" | "stateReason">;
};

interface Granted {
  blogId: number;
  name: string;
  replaced: Replaced;
  mailId?: string | null;
}

async function grant(tx: Database, actor: Actor, request: BlogRequest, corrections?: Corrections): Promise<Granted> {
  const { kind, feedUrl, filters, preview, proof, userId } = request;
  if (kind === "join" && preview) {
    const {
      name,
      categories: categoryIds,
      handPicked,
    } = corrections ?? { name: request.name, categories: request.categoryIds };
    const handPickedBy = handPicked ? "moderator" : null;
    const { id } = await addMember(tx, {
      name,
      feedUrl,
      categoryIds,
      filters,
      handPickedBy,
      preview,
      proof,
      ownerId: userId,
    });
    await tx.update(requests).set({ blogId: id }).where(eq(requests.id, request.id));
    return { blogId: id, name, replaced: {} };
  }
  const { blog } = await managedBlog(tx, actor, request.blogId ?? 0);
  const granted = { blogId: blog.id, name: request.name };
  if (!preview) {
    const mailId = await transferBlog(tx, blog, userId, proof);
    return { ...granted, replaced: { ownerId: blog.ownerId, proof: blog.proof }, mailId };
  }
  await changeFeed(tx, blog, { feedUrl, preview, proof });
  const replaced: Replaced = Object.fromEntries(FEED_COLUMNS.map((column) => [column, blog[column]]));
  if (blog.state === "retired") replaced.retirement = { stateBy: blog.stateBy, stateReason: blog.stateReason };
  return { ...granted, replaced };
}

/** Owners take these before they touch a request. Taking them after it could deadlock. */
export async function lockBeforeRequest(tx: Database, id: number): Promise<void> {
  const itsBlog = tx.select({ id: requests.blogId }).from(requests).where(eq(requests.id, id));
  await tx.select({ id: blogs.id }).from(blogs).where(inArray(blogs.id, itsBlog)).for("no key update");
  await takeLock(tx, "members");
}

/** If the feed has posts and is no longer as previewed, the request gets a new preview and must be looked at again. */
async function requireFeedAsPreviewed(id: number): Promise<void> {
  const [request] = await db()
    .select()
    .from(requests)
    .where(and(eq(requests.id, id), eq(requests.state, "waiting")));
  if (!request?.preview) return;
  const found = await readFeedAt(request.feedUrl).catch(nullIfRefused);
  if (!found || found.feed.entries.length === 0 || isAsPreviewed(found, request.preview)) return;
  const preview = await previewOf(found);
  await db().transaction(async (tx) => {
    await lockBeforeRequest(tx, id);
    await reissueRequest(tx, { ...request, preview });
  });
  throw new TooLate(undefined);
}

async function rememberRejection(
  tx: Database,
  entryId: number,
  { kind, feedUrl, preview, userId }: BlogRequest,
): Promise<void> {
  const submitters = await tx.select({ email: users.email }).from(users).where(eq(users.id, userId));
  // A false claim says nothing against the blog.
  const ofFeed = kind !== "claim" && preview ? traitsToRemember(feedUrl, preview.homeUrl) : [];
  await markEntries(tx, [entryId], [...ofFeed, ...submitters.map(({ email }) => submitterTrait(email))]);
}

/** Gives the decision's id. Of two moderators who decide at once, the first counts and the second gets `TooLate`. */
export async function decide(
  actor: Actor | null,
  { id, verdict, reason: givenReason, corrections }: z.output<typeof decisionSchema>,
): Promise<number> {
  requireModerator(actor);
  const reason = verdict === "approved" ? givenReason || null : requireReason(givenReason);
  if (verdict === "approved") await requireFeedAsPreviewed(id);
  return db().transaction(async (tx) => {
    await lockBeforeRequest(tx, id);
    const item = { kind: "request", id } as const;
    const [request] = await tx
      .update(requests)
      .set({ state: verdict, reason, decidedAt: NOW })
      .where(and(eq(requests.id, id), eq(requests.state, "waiting")))
      .returning();
    if (!request) throw await tooLateFor(tx, item);
    const granted = verdict === "approved" ? await grant(tx, actor, request, corrections) : undefined;
    const { blogId, name = request.name, replaced = {}, mailId = null } = granted ?? {};
    const actions = { approved: APPROVALS[request.kind], rejected: "reject", changes: "ask-changes" } as const;
    const entryId = await logDecision(tx, {
      actor,
      action: actions[verdict],
      subject: name,
      subjectUserId: request.userId,
      blogId,
      reason,
    });
    if (verdict === "rejected") await rememberRejection(tx, entryId, request);
    const details = [
      name === request.name ? "" : phrase("submit.listedAs", { name }),
      granted && corrections?.handPicked ? phrase("submit.isHandPicked") : "",
      reason ? phrase("moderation.reasonGiven", { reason }) : "",
    ];
    const mailIds = [mailId, await tellSubmitter(tx, request, verdict, details)];
    // The record of a blog's approval must outlast the blog, which undoing it removes.
    const keptWith = request.kind === "join" ? undefined : blogId;
    await recordDecision(tx, { entryId, item, blogId: keptWith, before: replaced, mailIds });
    // Whose article a link is depends on the blog's address.
    if (blogId && request.kind === "address") await updateListings(tx, await postsOfBlog(tx, blogId));
    return entryId;
  });
}

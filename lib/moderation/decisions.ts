import { and, eq, inArray } from "drizzle-orm";
import { z } from "zod";
import { type Database, db } from "@/db/client";
import { NOW } from "@/db/clock";
import { takeLock } from "@/db/locks";
import { type BlogRequest, blogs, requests } from "@/db/schema";
import { type LoggedAction, logDecision } from "@/lib/audit/moderation-log";
import { reasonField, requireReason } from "@/lib/audit/reasons";
import { config } from "@/lib/base/config";
import { idField, idsField } from "@/lib/base/fields";
import { type Actor, requireModerator } from "@/lib/base/permissions";
import { managedBlog } from "@/lib/blogs/managed-blog";
import { addMember, changeFeed } from "@/lib/blogs/members";
import { queueMail } from "@/lib/mail/queue";
import { transferBlog } from "@/lib/membership/claiming";
import { postsOfBlog, updateListings } from "@/lib/posts/listings";

const VERDICTS = ["approved", "rejected", "changes"] as const;
type Verdict = (typeof VERDICTS)[number];

const KINDS: Record<BlogRequest["kind"], { approval: LoggedAction; what: string }> = {
  join: { approval: "approve", what: "Your submission of" },
  address: { approval: "approve-address", what: "The new feed address of" },
  claim: { approval: "approve-claim", what: "Your claim on" },
};
const OUTCOMES: Record<Verdict, string> = {
  approved: "was approved",
  rejected: "was rejected",
  changes: "needs changes",
};

/** Gives the id of the blog that the request made or changed. */
async function grant(tx: Database, actor: Actor, request: BlogRequest): Promise<number> {
  const { kind, name, feedUrl, categoryIds, preview, proof, userId } = request;
  if (kind === "join" && preview) {
    const { id } = await addMember(tx, { name, feedUrl, categoryIds, preview, proof, ownerId: userId });
    await tx.update(requests).set({ blogId: id }).where(eq(requests.id, request.id));
    return id;
  }
  const { blog } = await managedBlog(tx, actor, request.blogId ?? 0);
  if (kind === "claim") await transferBlog(tx, blog, userId, proof);
  else if (preview) {
    await changeFeed(tx, blog, { feedUrl, preview, proof });
  }
  return blog.id;
}

/** Owners take these before they touch a request. Taking them after it could deadlock. */
async function lockBeforeRequest(tx: Database, id: number): Promise<void> {
  const itsBlog = tx.select({ id: requests.blogId }).from(requests).where(eq(requests.id, id));
  await tx.select({ id: blogs.id }).from(blogs).where(inArray(blogs.id, itsBlog)).for("no key update");
  await takeLock(tx, "members");
}

export const decisionSchema = z.object({ id: idField, verdict: z.enum(VERDICTS), reason: reasonField });

export const bulkDecisionSchema = decisionSchema.omit({ id: true }).extend({ ticked: idsField });

/** False when the request is no longer waiting: of two moderators who decide at once, the first one counts. */
export async function decide(actor: Actor | null, id: number, verdict: Verdict, givenReason: string): Promise<boolean> {
  requireModerator(actor);
  const reason = verdict === "approved" ? givenReason || null : requireReason(givenReason);
  return db().transaction(async (tx) => {
    await lockBeforeRequest(tx, id);
    const [request] = await tx
      .update(requests)
      .set({ state: verdict, reason, decidedAt: NOW })
      .where(and(eq(requests.id, id), eq(requests.state, "waiting")))
      .returning();
    if (!request) return false;
    const { approval, what } = KINDS[request.kind];
    const blogId = verdict === "approved" ? await grant(tx, actor, request) : undefined;
    const action = ({ approved: approval, rejected: "reject", changes: "ask-changes" } as const)[verdict];
    await logDecision(tx, { actor, action, subject: request.name, subjectUserId: request.userId, blogId, reason });
    const subject = `${what} ${request.name} ${OUTCOMES[verdict]}`;
    const body = [`${subject}.`, reason && `Reason: ${reason}`, `${config().ORRERY_URL}/account`]
      .filter(Boolean)
      .join("\n\n");
    await queueMail(tx, { userId: request.userId, kind: "decision", subject, body });
    // Whose article a link is depends on the blog's address.
    if (blogId && request.kind === "address") await updateListings(tx, await postsOfBlog(tx, blogId));
    return true;
  });
}

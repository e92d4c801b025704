import { and, desc, eq, ne } from "drizzle-orm";
import { type Database, db } from "@/db/client";
import { type BlogRequest, blogs, requests } from "@/db/schema";
import { phrase } from "@/lib/base/messages/wording";
import { type Actor, requireSignedIn } from "@/lib/base/permissions";
import { Refusal } from "@/lib/base/refusal";

export async function withdrawRequest(actor: Actor | null, id: number): Promise<void> {
  requireSignedIn(actor);
  const withdrawn = await db()
    .update(requests)
    .set({ state: "withdrawn" })
    .where(and(eq(requests.id, id), eq(requests.userId, actor.id), eq(requests.state, "waiting")));
  if (withdrawn.count === 0) throw new Refusal(phrase("submit.noLongerWaiting"));
}

export type PastSubmission = Omit<BlogRequest, "preview"> & { blogSlug: string | null };

export async function submissionHistory(actor: Actor | null): Promise<PastSubmission[]> {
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

/** A waiting request never changes. It is replaced, so that a decision on what a moderator saw cannot reach the new one. */
export async function reissueRequest(tx: Database, { id, ...request }: BlogRequest): Promise<void> {
  const removed = await tx.delete(requests).where(and(eq(requests.id, id), eq(requests.state, "waiting")));
  if (removed.count > 0) await tx.insert(requests).values(request);
}

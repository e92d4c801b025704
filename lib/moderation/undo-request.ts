import { and, eq, gt, inArray, ne, or } from "drizzle-orm";
import type { Database } from "@/db/client";
import { takeLock } from "@/db/locks";
import { isAnyOf } from "@/db/params";
import { type Blog, type BlogRequest, blogs, followsAndMutes, posts, requests, savedPosts, users } from "@/db/schema";
import type { Undoing } from "@/lib/audit/decision-records";
import { phrase } from "@/lib/base/messages/wording";
import { Refusal } from "@/lib/base/refusal";
import { feedColumns } from "@/lib/blogs/addresses";
import { managedBlog } from "@/lib/blogs/managed-blog";
import { requestCheck, requireFeedIsFree } from "@/lib/blogs/members";
import { tellOwnerOfUndoing } from "@/lib/blogs/owner-mail";
import { rememberBlog } from "@/lib/blogs/precedents";
import { removeBlog } from "@/lib/membership/leaving";
import { postsOfBlog, updateListings } from "@/lib/posts/listings";
import { lockBeforeRequest, type Replaced } from "./decisions";
import { tellSubmitter } from "./submitter-mail";

/** The request, if it can wait again. */
async function reopenable(tx: Database, id: number): Promise<BlogRequest> {
  await lockBeforeRequest(tx, id);
  const [request] = await tx.select().from(requests).where(eq(requests.id, id));
  if (!request) throw new Refusal(phrase("moderation.nothingToUndo"));
  const sameFeed = and(eq(requests.feedKey, request.feedKey), ne(requests.kind, "claim"));
  const sameBlog = and(
    isAnyOf(requests.blogId, [request.blogId]),
    eq(requests.kind, request.kind),
    eq(requests.userId, request.userId),
  );
  const rival = and(eq(requests.state, "waiting"), or(request.kind === "claim" ? undefined : sameFeed, sameBlog));
  if (request.state === "withdrawn" || (await tx.$count(requests, or(rival, eq(requests.mendsId, id))))) {
    throw new Refusal(phrase("moderation.submittedAgain"));
  }
  return request;
}

async function restoreOwner(
  tx: Database,
  blog: Blog,
  { ownerId = null, proof }: Replaced,
  wasMailed: boolean,
): Promise<void> {
  const isStillHere = (await tx.$count(users, isAnyOf(users.id, [ownerId]))) > 0;
  const former = isStillHere ? { ownerId, proof } : { ownerId: null, proof: null };
  await tx.update(blogs).set(former).where(eq(blogs.id, blog.id));
  const theirMoves = and(eq(requests.blogId, blog.id), eq(requests.kind, "address"), eq(requests.state, "waiting"));
  await tx.update(requests).set({ state: "withdrawn" }).where(theirMoves);
  if (wasMailed) await tellOwnerOfUndoing(tx, { ...blog, ownerId: former.ownerId });
}

/** Goes back to the old feed, and deletes the posts that came since it was given up. */
async function restoreFeed(
  tx: Database,
  blog: Blog,
  { feedUrl = blog.feedUrl, retirement, ...rest }: Replaced,
  since: Date,
): Promise<void> {
  await requireFeedIsFree(tx, feedUrl, blog.id);
  const unread = { feedPostIds: [], etag: null, lastModified: null, bytesHash: null, retryAfter: null, movedAt: null };
  const retired = retirement && blog.state === "active" && { state: "retired" as const, ...retirement };
  await tx
    .update(blogs)
    .set({ ...feedColumns(feedUrl), ...rest, ...unread, ...retired })
    .where(eq(blogs.id, blog.id));
  await requestCheck(tx, blog.id);
  const touched = await postsOfBlog(tx, blog.id);
  await takeLock(tx, "listings");
  await tx.delete(posts).where(and(eq(posts.blogId, blog.id), gt(posts.seenAt, since)));
  await updateListings(tx, touched);
}

/** Approving the blog again would not bring these back, so one click must not be enough to delete them. */
async function refuseLossToReaders(tx: Database, blog: Blog): Promise<void> {
  const followers = await tx.$count(
    followsAndMutes,
    and(eq(followsAndMutes.blogId, blog.id), eq(followsAndMutes.stance, "follow")),
  );
  const itsPosts = tx.select({ id: posts.id }).from(posts).where(eq(posts.blogId, blog.id));
  const saved = await tx.$count(savedPosts, inArray(savedPosts.postId, itsPosts));
  if (followers + saved > 0)
    throw new Refusal(phrase("moderation.readersWouldLose", { name: blog.name, followers, saved }));
}

/** Puts the request back in the inbox, and takes back whatever approving it did. */
export async function undoRequestDecision(
  tx: Database,
  { actor, reason, entry, itemId, before, wasMailed }: Undoing,
): Promise<void> {
  const request = await reopenable(tx, itemId);
  const { kind, state } = request;
  if (state !== "approved" && kind === "join") await requireFeedIsFree(tx, request.feedUrl);
  await tx
    .update(requests)
    .set({ state: "waiting", reason: null, decidedAt: null, ...(kind === "join" && { blogId: null }) })
    .where(eq(requests.id, itemId));
  if (wasMailed) await tellSubmitter(tx, request, "waiting", [phrase("submit.decisionTakenBack")]);
  if (state !== "approved") return;

  const { blog } = await managedBlog(tx, actor, request.blogId ?? 0);
  if (blog.ownerId !== request.userId || (kind === "address" && blog.feedKey !== request.feedKey)) {
    throw new Refusal(phrase("moderation.changedSince", { name: blog.name }));
  }
  if (kind === "claim") return restoreOwner(tx, blog, before as Replaced, wasMailed);
  if (kind === "address") return restoreFeed(tx, blog, before as Replaced, entry.at);
  if ([blog.state, blog.stateBeforeSuspension].includes("left")) throw new Refusal(phrase("moderation.nothingToUndo"));
  if (!reason) await refuseLossToReaders(tx, blog);
  await rememberBlog(tx, blog);
  await removeBlog(tx, blog);
}

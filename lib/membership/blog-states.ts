import { eq } from "drizzle-orm";
import { z } from "zod";
import { db } from "@/db/client";
import { currentTime } from "@/db/clock";
import { type Blog, type BlogState, blogs } from "@/db/schema";
import { spend } from "@/lib/accounts/rate-limit";
import { reasonField } from "@/lib/audit/reasons";
import { idField } from "@/lib/base/fields";
import { type Actor, isModerator } from "@/lib/base/permissions";
import { Refusal } from "@/lib/base/refusal";
import { fromNow } from "@/lib/base/text/dates";
import { actingAsModerator, logManagerAction, managedBlog } from "@/lib/blogs/managed-blog";
import { requestCheck } from "@/lib/blogs/members";
import { tellOwner } from "@/lib/blogs/owner-mail";
import { postsOfBlog, updateListings } from "@/lib/posts/listings";

const STATE_CHANGES = ["pause", "retire", "resume", "suspend", "unsuspend"] as const;
export type StateChange = (typeof STATE_CHANGES)[number];

const RULES: Record<StateChange, { from: BlogState[]; to(blog: Blog): BlogState; done: string }> = {
  pause: { from: ["active"], to: () => "paused", done: "paused" },
  retire: { from: ["active", "paused"], to: () => "retired", done: "retired" },
  resume: { from: ["paused", "retired", "left"], to: () => "active", done: "resumed" },
  suspend: { from: ["active", "paused", "retired", "left"], to: () => "suspended", done: "suspended" },
  unsuspend: { from: ["suspended"], to: (blog) => blog.stateBeforeSuspension ?? "active", done: "restored" },
};

/** An owner may pause, and undo what no moderator decided. */
function ownerMay(change: StateChange, blog: Blog): boolean {
  return change === "pause" || (change === "resume" && blog.stateBy !== "moderator");
}

/** What this person can do to the blog now. */
export function possibleChanges(actor: Actor, blog: Blog): StateChange[] {
  const permitted = (change: StateChange): boolean => isModerator(actor) || ownerMay(change, blog);
  return STATE_CHANGES.filter((change) => RULES[change].from.includes(blog.state) && permitted(change));
}

export const stateChangeSchema = z.object({ id: idField, change: z.enum(STATE_CHANGES), reason: reasonField });

/** False when the blog is in no state for that change, as when someone else was quicker. */
export function changeState(
  someone: Actor | null,
  id: number,
  change: StateChange,
  givenReason: string,
): Promise<boolean> {
  return db().transaction(async (tx) => {
    const asked = await managedBlog(tx, someone, id);
    const { blog } = asked;
    const { from, to, done } = RULES[change];
    if (!from.includes(blog.state)) return false;
    const managed = ownerMay(change, blog) ? asked : actingAsModerator(asked, "Only a moderator can do that.");

    const reason = await logManagerAction(tx, managed, change, givenReason);
    const state = to(blog);
    const suspending = change === "suspend" || change === "unsuspend";
    const stopped = change !== "resume" && change !== "unsuspend";
    const why = suspending
      ? { stateBeforeSuspension: stopped ? blog.state : null, suspensionReason: stopped ? reason : null }
      : { stateBy: stopped ? managed.party : null, stateReason: stopped ? reason : null };
    await tx
      .update(blogs)
      .set({ state, ...why })
      .where(eq(blogs.id, id));
    if (state === "active") await requestCheck(tx, id);
    if (reason)
      await tellOwner(tx, blog, `${blog.name} was ${done}`, `A moderator ${done} your blog.\n\nReason: ${reason}`);
    if (suspending) await updateListings(tx, await postsOfBlog(tx, id));
    return true;
  });
}

export async function checkNow(actor: Actor | null, id: number): Promise<void> {
  const { blog } = await managedBlog(db(), actor, id);
  if (blog.state !== "active") throw new Refusal("This blog is not being checked. Resume it first.");
  if (blog.retryAfter && blog.retryAfter > (await currentTime())) {
    throw new Refusal(`The blog’s server asked for a pause, which ends ${fromNow(blog.retryAfter)}. Try again then.`);
  }
  await spend("check-now", id);
  await db().transaction((tx) => requestCheck(tx, id));
}

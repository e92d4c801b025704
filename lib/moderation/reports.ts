import { and, eq, isNull } from "drizzle-orm";
import { z } from "zod";
import { db } from "@/db/client";
import { NOW } from "@/db/clock";
import { blogs, listings, posts, reports } from "@/db/schema";
import { spend } from "@/lib/accounts/rate-limit";
import { logDecision } from "@/lib/audit/moderation-log";
import { reasonField } from "@/lib/audit/reasons";
import { idField, textField } from "@/lib/base/fields";
import { type Actor, requireModerator, requireSignedIn } from "@/lib/base/permissions";
import { Refusal } from "@/lib/base/refusal";

export const reportSchema = z.object({
  id: idField,
  problem: textField({ max: 1000, required: "Say what is wrong with the post." }),
});

export async function reportPost(actor: Actor | null, postId: number, reason: string): Promise<void> {
  requireSignedIn(actor);

  await spend("report", actor.id);
  const shown = await db().$count(listings, and(eq(listings.postId, postId), eq(listings.shown, true)));
  if (!shown) throw new Refusal("That post is no longer on the planet.");
  const filed = await db().insert(reports).values({ postId, userId: actor.id, reason }).onConflictDoNothing();
  if (filed.count === 0) throw new Refusal("You have reported this post already, and a moderator has yet to look.");
}

export const reportDecisionSchema = z.object({
  id: idField,
  verdict: z.enum(["hide", "dismiss"]),
  reason: reasonField,
});

/** Closes a post's reports and leaves it up. False when none was open. */
export async function dismissReports(actor: Actor | null, postId: number): Promise<boolean> {
  requireModerator(actor);
  return db().transaction(async (tx) => {
    const closed = await tx
      .update(reports)
      .set({ closedAt: NOW })
      .where(and(eq(reports.postId, postId), isNull(reports.closedAt)));
    const [blog] = await tx
      .select({ id: blogs.id, name: blogs.name })
      .from(posts)
      .innerJoin(blogs, eq(blogs.id, posts.blogId))
      .where(eq(posts.id, postId));
    if (closed.count === 0 || !blog) return false;
    await logDecision(tx, { actor, action: "dismiss-report", subject: blog.name, blogId: blog.id });
    return true;
  });
}

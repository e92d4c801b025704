import { and, eq, gt } from "drizzle-orm";
import { z } from "zod";
import { type Database, db } from "@/db/client";
import { isAmong } from "@/db/params";
import { listings, reports } from "@/db/schema";
import { spend } from "@/lib/accounts/rate-limit";
import { recordDecision, standingDecision, TooLate, type Undoing } from "@/lib/audit/decision-records";
import { logDecision } from "@/lib/audit/moderation-log";
import { reasonField } from "@/lib/audit/reasons";
import { idField, idsField, seenAtField, textField } from "@/lib/base/fields";
import { phrase } from "@/lib/base/messages/wording";
import { type Actor, requireModerator, requireSignedIn } from "@/lib/base/permissions";
import { Refusal } from "@/lib/base/refusal";
import { closeReports, reopenReports } from "@/lib/membership/open-reports";
import { hidePost, managedPost } from "@/lib/membership/post-decisions";

export const reportSchema = z.object({
  id: idField,
  problem: textField({ max: 1000, required: phrase("moderation.sayWhatIsWrong") }),
});

export async function reportPost(actor: Actor | null, postId: number, reason: string): Promise<void> {
  requireSignedIn(actor);

  await spend("report", actor.id);
  const shown = await db().$count(listings, and(eq(listings.postId, postId), eq(listings.shown, true)));
  if (!shown) throw new Refusal(phrase("manage.postGone"));
  const filed = await db().insert(reports).values({ postId, userId: actor.id, reason }).onConflictDoNothing();
  if (filed.count === 0) throw new Refusal(phrase("moderation.reportedAlready"));
}

export const reportDecisionSchema = z.object({
  /** The post. */
  id: idField,
  verdict: z.enum(["hide", "dismiss"]),
  reason: reasonField,
  seenAt: seenAtField,
});

export const bulkReportDecisionSchema = reportDecisionSchema.omit({ id: true }).extend({ ticked: idsField });

/** Closes a post's reports, by hiding it or by leaving it up, and gives the decision's id. */
export async function settleReports(
  actor: Actor | null,
  { id, verdict, reason, seenAt }: z.output<typeof reportDecisionSchema>,
): Promise<number> {
  requireModerator(actor);
  if (verdict === "hide") return hidePost(actor, id, reason, seenAt);
  return db().transaction(async (tx) => {
    const { blog, post } = await managedPost(tx, actor, id);
    const closed = await closeReports(tx, id);
    if (closed.length === 0) throw new TooLate(await standingDecision(tx, ["reports", "post"], id));
    const unseen =
      seenAt && (await tx.$count(reports, and(isAmong(reports.id, closed), gt(reports.createdAt, seenAt))));
    if (unseen || (seenAt && post.editedAt && post.editedAt > seenAt)) throw new TooLate(undefined);
    const entryId = await logDecision(tx, {
      actor,
      action: "dismiss-report",
      subject: blog.name,
      blogId: blog.id,
      reason,
    });
    return recordDecision(tx, { entryId, item: { kind: "reports", id }, blogId: blog.id, before: closed });
  });
}

export function undoDismissal(tx: Database, { before }: Undoing): Promise<void> {
  return reopenReports(tx, before as { id: number }[]);
}

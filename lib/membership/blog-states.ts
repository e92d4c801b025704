import { eq } from "drizzle-orm";
import { z } from "zod";
import { type Database, db } from "@/db/client";
import { type Blog, type BlogState, blogs } from "@/db/schema";
import { recordDecision, TooLate, tooLateFor, type Undoing } from "@/lib/audit/decision-records";
import { reasonField, withReason } from "@/lib/audit/reasons";
import { idField } from "@/lib/base/fields";
import { phrase } from "@/lib/base/messages/wording";
import { type Actor, isModerator } from "@/lib/base/permissions";
import { refuseBarred } from "@/lib/blogs/barred-sites";
import { actingAsModerator, logUndoable, managedBlog } from "@/lib/blogs/managed-blog";
import { requestCheck } from "@/lib/blogs/members";
import { tellOwner, tellOwnerOfUndoing } from "@/lib/blogs/owner-mail";
import { rememberBlog } from "@/lib/blogs/precedents";
import { postsOfBlog, updateListings } from "@/lib/posts/listings";

const STATE_CHANGES = ["pause", "retire", "resume", "suspend", "unsuspend"] as const;
export type StateChange = (typeof STATE_CHANGES)[number];

const RULES: Record<StateChange, { from: BlogState[]; to(blog: Blog): BlogState }> = {
  pause: { from: ["active"], to: () => "paused" },
  retire: { from: ["active", "paused"], to: () => "retired" },
  resume: { from: ["paused", "retired", "left"], to: () => "active" },
  suspend: { from: ["active", "paused", "retired", "left"], to: () => "suspended" },
  unsuspend: { from: ["suspended"], to: (blog) => blog.stateBeforeSuspension ?? "active" },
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

type Standing = Pick<Blog, "state" | "stateBy" | "stateReason" | "stateBeforeSuspension" | "suspensionReason">;

interface Before extends Standing {
  /** The state that the decision led to. */
  ledTo: BlogState;
}

/** Call it last, since it may relist the blog's posts. */
async function setStanding(tx: Database, blog: Blog, standing: Partial<Standing>): Promise<void> {
  await tx.update(blogs).set(standing).where(eq(blogs.id, blog.id));
  if (standing.state === "active") await requestCheck(tx, blog.id);
  if ([blog.state, standing.state].includes("suspended")) await updateListings(tx, await postsOfBlog(tx, blog.id));
}

/** Gives the decision's id. Throws `TooLate` when the blog is in no state for that change. */
export function changeState(
  someone: Actor | null,
  id: number,
  change: StateChange,
  givenReason: string,
): Promise<number> {
  return db().transaction(async (tx) => {
    const asked = await managedBlog(tx, someone, id);
    const { blog } = asked;
    const { from, to } = RULES[change];
    const item = { kind: "blog", id } as const;
    if (!from.includes(blog.state)) throw await tooLateFor(tx, item);
    const managed = ownerMay(change, blog) ? asked : actingAsModerator(asked, phrase("manage.onlyModerator"));

    if (change === "resume" && managed.party === "owner" && blog.state === "left") await refuseBarred(tx, blog.feedUrl);
    const { entryId, reason } = await logUndoable(tx, managed, change, givenReason);
    await rememberBlog(tx, blog);
    const subject = phrase(`manage.stateMailSubject.${change}`, { name: blog.name });
    const text = withReason(phrase(`manage.stateMail.${change}`), reason);
    const mailIds = reason ? [await tellOwner(tx, blog, subject, text)] : [];
    const { state, stateBy, stateReason, stateBeforeSuspension, suspensionReason } = blog;
    const before: Before = { state, stateBy, stateReason, stateBeforeSuspension, suspensionReason, ledTo: to(blog) };
    await recordDecision(tx, { entryId, item, blogId: id, before, mailIds });

    const stopped = change !== "resume" && change !== "unsuspend";
    const why =
      change === "suspend" || change === "unsuspend"
        ? { stateBeforeSuspension: stopped ? state : null, suspensionReason: stopped ? reason : null }
        : { stateBy: stopped ? managed.party : null, stateReason: stopped ? reason : null };
    await setStanding(tx, blog, { state: to(blog), ...why });
    return entryId;
  });
}

export async function undoStateChange(tx: Database, { actor, itemId, before, wasMailed }: Undoing): Promise<void> {
  const { blog } = await managedBlog(tx, actor, itemId);
  const { ledTo, ...standing } = before as Before;
  if (blog.state !== ledTo) throw new TooLate(undefined);
  if (wasMailed) await tellOwnerOfUndoing(tx, blog);
  // The owner may have left while the blog was suspended.
  const lifted = { state: RULES.unsuspend.to(blog), stateBeforeSuspension: null, suspensionReason: null };
  await setStanding(tx, blog, ledTo === "suspended" ? lifted : standing);
}

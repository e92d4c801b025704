import { eq } from "drizzle-orm";
import { z } from "zod";
import { type Database, db } from "@/db/client";
import { type Blog, blogs, formerLooks } from "@/db/schema";
import { recordDecision, TooLate, tooLateFor, type Undoing } from "@/lib/audit/decision-records";
import { logDecision } from "@/lib/audit/moderation-log";
import { reasonField, withReason } from "@/lib/audit/reasons";
import { idField, seenAtField } from "@/lib/base/fields";
import { phrase } from "@/lib/base/messages/wording";
import { type Actor, requireModerator } from "@/lib/base/permissions";
import { faceOf, listNewLook } from "@/lib/blogs/looks";
import { managedBlog } from "@/lib/blogs/managed-blog";
import { tellOwner, tellOwnerOfUndoing } from "@/lib/blogs/owner-mail";

export const lookDecisionSchema = z.object({
  /** The blog. */
  id: idField,
  verdict: z.enum(["keep", "revert"]),
  reason: reasonField,
  seenAt: seenAtField,
});

interface Before extends Pick<Blog, "name" | "named" | "uploadedFaceId" | "iconFaceId"> {
  formerName: string;
  formerFaceId: string | null;
}

/** Accepts a blog's new name and face, or puts the former ones back. Gives the decision's id. */
export async function settleNewLook(
  actor: Actor | null,
  { id, verdict, reason, seenAt }: z.output<typeof lookDecisionSchema>,
): Promise<number> {
  requireModerator(actor);
  return db().transaction(async (tx) => {
    const { blog } = await managedBlog(tx, actor, id);
    const item = { kind: "look", id } as const;
    const [former] = await tx.delete(formerLooks).where(eq(formerLooks.blogId, id)).returning();
    if (!former) throw await tooLateFor(tx, item);
    if (seenAt && former.changedAt > seenAt) throw new TooLate(undefined);
    const entryId = await logDecision(tx, { actor, action: `${verdict}-look`, subject: blog.name, blogId: id, reason });
    const mailIds = [];
    if (verdict === "revert") {
      // Stored as a person's choice, the former look is safe from the feed's title and icon.
      const face = former.faceId !== faceOf(blog) && {
        uploadedFaceId: former.faceId,
        ...(!blog.uploadedFaceId && { iconFaceId: null }),
      };
      await tx
        .update(blogs)
        .set({ name: former.name, named: true, ...face })
        .where(eq(blogs.id, id));
      const text = withReason(phrase("moderation.lookRevertedMail"), reason);
      mailIds.push(await tellOwner(tx, blog, phrase("moderation.lookRevertedSubject", { name: former.name }), text));
    }
    const { name, named, uploadedFaceId, iconFaceId } = blog;
    const before: Before = {
      name,
      named,
      uploadedFaceId,
      iconFaceId,
      formerName: former.name,
      formerFaceId: former.faceId,
    };
    return recordDecision(tx, { entryId, item, blogId: id, before, mailIds });
  });
}

export async function undoLookDecision(
  tx: Database,
  { actor, entry, itemId, before, wasMailed }: Undoing,
): Promise<void> {
  const { blog } = await managedBlog(tx, actor, itemId);
  if (await tx.$count(formerLooks, eq(formerLooks.blogId, itemId))) throw new TooLate(undefined);
  const { formerName, formerFaceId, ...look } = before as Before;
  if (entry.action === "revert-look") await tx.update(blogs).set(look).where(eq(blogs.id, itemId));
  await listNewLook(tx, { id: itemId, name: formerName, uploadedFaceId: formerFaceId, iconFaceId: null });
  if (wasMailed) await tellOwnerOfUndoing(tx, blog);
}

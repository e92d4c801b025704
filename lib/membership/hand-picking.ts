import { eq } from "drizzle-orm";
import { z } from "zod";
import { db } from "@/db/client";
import { blogs } from "@/db/schema";
import { reasonField, withReason } from "@/lib/audit/reasons";
import { checkboxField, idField } from "@/lib/base/fields";
import { phrase } from "@/lib/base/messages/wording";
import type { Actor } from "@/lib/base/permissions";
import { actingAsModerator, logManagerAction, managedBlog } from "@/lib/blogs/managed-blog";
import { tellOwner } from "@/lib/blogs/owner-mail";

export const handPickingSchema = z.object({ id: idField, handPicked: checkboxField, reason: reasonField });

/** It applies to the posts that come from now on. Those that wait go on waiting. */
export function setHandPicked(
  actor: Actor | null,
  { id, handPicked, reason: givenReason }: z.output<typeof handPickingSchema>,
): Promise<void> {
  return db().transaction(async (tx) => {
    const asked = await managedBlog(tx, actor, id);
    const { blog } = asked;
    if (handPicked === (blog.handPickedBy !== null)) return;
    const managed =
      blog.handPickedBy === "moderator" ? actingAsModerator(asked, phrase("manage.onlyModeratorEndsPicking")) : asked;
    const reason = await logManagerAction(tx, managed, "edit", givenReason);
    await tx
      .update(blogs)
      .set({ handPickedBy: handPicked ? managed.party : null })
      .where(eq(blogs.id, id));
    if (!reason) return;
    const [subject, effect] = handPicked
      ? [phrase("manage.pickingOnSubject", { name: blog.name }), phrase("manage.pickingOnMail")]
      : [phrase("manage.pickingOffSubject", { name: blog.name }), phrase("manage.pickingOffMail")];
    await tellOwner(tx, blog, subject, withReason(effect, reason));
  });
}

import { eq } from "drizzle-orm";
import { z } from "zod";
import { type Database, db } from "@/db/client";
import { takeLock } from "@/db/locks";
import { blogs } from "@/db/schema";
import { reasonField } from "@/lib/audit/reasons";
import { checkboxField, idField, lineField, uploadField } from "@/lib/base/fields";
import { phrase } from "@/lib/base/messages/wording";
import type { Actor } from "@/lib/base/permissions";
import { Refusal } from "@/lib/base/refusal";
import { listNewLook, takenName } from "@/lib/blogs/looks";
import { logManagerAction, managedBlog } from "@/lib/blogs/managed-blog";
import { blogNameField } from "@/lib/blogs/members";

import { shrinkPicture, storeImage } from "@/lib/pictures/stored-images";

export const nameAndFaceSchema = z.object({
  id: idField,
  name: blogNameField,
  description: lineField({ max: 1000 }),
  face: uploadField("picture"),
  removeFace: checkboxField,
  reason: reasonField,
});

async function requireFreeName(tx: Database, name: string, blogId: number): Promise<void> {
  await takeLock(tx, "members");
  const taken = await takenName(tx, name, blogId);
  if (!taken) return;
  throw new Refusal(phrase("manage.nameTaken", { name: taken }), "name");
}

/** A moderator may give two blogs one name. An owner may not, and their changes are listed for moderators. */
export async function editNameAndFace(
  actor: Actor | null,
  { id, name, description, ...edit }: z.output<typeof nameAndFaceSchema>,
): Promise<void> {
  await managedBlog(db(), actor, id);

  const face = edit.face && (await shrinkPicture(edit.face, "face"));
  await db().transaction(async (tx) => {
    const managed = await managedBlog(tx, actor, id);
    const { blog, party } = managed;
    await logManagerAction(tx, managed, "edit", edit.reason);
    const kept = edit.removeFace ? null : blog.uploadedFaceId;
    const uploadedFaceId = face ? await storeImage(tx, face) : kept;
    if (party === "owner" && (name !== blog.name || uploadedFaceId !== blog.uploadedFaceId)) {
      if (name !== blog.name) await requireFreeName(tx, name, id);
      await listNewLook(tx, blog);
    }
    await tx.update(blogs).set({ name, named: true, description, uploadedFaceId }).where(eq(blogs.id, id));
  });
}

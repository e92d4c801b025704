import { eq } from "drizzle-orm";
import { z } from "zod";
import { db } from "@/db/client";
import { blogs } from "@/db/schema";
import { reasonField } from "@/lib/audit/reasons";
import { checkboxField, idField, lineField, uploadField } from "@/lib/base/fields";
import type { Actor } from "@/lib/base/permissions";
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

export async function editNameAndFace(
  actor: Actor | null,
  { id, name, description, ...edit }: z.output<typeof nameAndFaceSchema>,
): Promise<void> {
  await managedBlog(db(), actor, id);

  const face = edit.face && (await shrinkPicture(edit.face, "face"));
  await db().transaction(async (tx) => {
    const managed = await managedBlog(tx, actor, id);
    await logManagerAction(tx, managed, "edit", edit.reason);
    const kept = edit.removeFace ? null : managed.blog.uploadedFaceId;
    const uploadedFaceId = face ? await storeImage(tx, face) : kept;
    await tx.update(blogs).set({ name, named: true, description, uploadedFaceId }).where(eq(blogs.id, id));
  });
}

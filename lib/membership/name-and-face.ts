import { eq } from "drizzle-orm";
import { db } from "@/db/client";
import { blogs } from "@/db/schema";
import type { Actor } from "@/lib/base/permissions";
import { typedLine } from "@/lib/base/text/typed";
import { logManagerAction, managedBlog } from "@/lib/blogs/managed-blog";
import { typedBlogName } from "@/lib/blogs/members";
import { shrinkPicture, storeImage } from "@/lib/pictures/stored-images";

interface Appearance {
  name: string;
  description: string;
  face: Buffer | null;
  removeFace: boolean;
  reason: string;
}

export async function editAppearance(actor: Actor | null, id: number, typed: Appearance): Promise<void> {
  await managedBlog(db(), actor, id);
  const name = typedBlogName(typed.name);
  const description = typedLine(typed.description, { field: "description", max: 1000 });
  const face = typed.face && (await shrinkPicture(typed.face, "face"));
  await db().transaction(async (tx) => {
    const managed = await managedBlog(tx, actor, id);
    await logManagerAction(tx, managed, "edit", typed.reason);
    const kept = typed.removeFace ? null : managed.blog.uploadedFaceId;
    const uploadedFaceId = face ? await storeImage(tx, face) : kept;
    await tx.update(blogs).set({ name, named: true, description, uploadedFaceId }).where(eq(blogs.id, id));
  });
}

import { eq } from "drizzle-orm";
import { db } from "@/db/client";
import { blogs } from "@/db/schema";
import type { Actor } from "@/lib/accounts/permissions";
import { shrinkPicture, storeImage } from "@/lib/planet/images";
import { typedLine } from "@/lib/text/typed";
import { typedBlogName } from "./members";
import { accountFor, managedBlog } from "./owning";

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
    await accountFor(tx, managed, "edit", typed.reason);
    const kept = typed.removeFace ? null : managed.blog.uploadedFaceId;
    const uploadedFaceId = face ? await storeImage(tx, face) : kept;
    await tx.update(blogs).set({ name, named: true, description, uploadedFaceId }).where(eq(blogs.id, id));
  });
}

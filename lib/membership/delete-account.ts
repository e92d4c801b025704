import { eq } from "drizzle-orm";
import { z } from "zod";
import { db } from "@/db/client";
import { takeLock } from "@/db/locks";
import { blogs, users } from "@/db/schema";
import { refuseLastAdmin } from "@/lib/accounts/admins";
import { requireCurrentPassword } from "@/lib/accounts/password-change";
import { checkboxField, rawTextField } from "@/lib/base/fields";
import { type Actor, requireSignedIn } from "@/lib/base/permissions";
import { Refusal } from "@/lib/base/refusal";
import { notifyPagesChanged } from "@/lib/planet/page-changes";
import { leavePlanet } from "./leaving";

/** A blog stays a member without an owner, or leaves the planet and has its posts kept or removed. */
const BLOG_FATES = ["stay", "keep", "remove"] as const;

/** The form has a `blog-ID` field for each blog that the person owns. */
export const accountDeletionSchema = z
  .looseObject({ understood: checkboxField, currentPassword: rawTextField })
  .transform(({ understood, currentPassword, ...others }) => {
    const blogFates: Record<number, (typeof BLOG_FATES)[number] | undefined> = {};
    for (const [name, value] of Object.entries(others)) {
      if (/^blog-\d+$/.test(name))
        blogFates[Number(name.slice("blog-".length))] = BLOG_FATES.find((fate) => fate === value);
    }
    return { understood, currentPassword, blogFates };
  });

export async function deleteAccount(
  actor: Actor | null,
  { understood, currentPassword, blogFates }: z.output<typeof accountDeletionSchema>,
): Promise<void> {
  requireSignedIn(actor);
  if (!understood) throw new Refusal("Tick this box to delete your account.", "understood");
  await requireCurrentPassword(actor, currentPassword);
  await db().transaction(async (tx) => {
    await takeLock(tx, "roles");
    await refuseLastAdmin(tx, actor.id);
    const owned = await tx.select().from(blogs).where(eq(blogs.ownerId, actor.id)).orderBy(blogs.id).for("update");
    for (const blog of owned) {
      const fate = blogFates[blog.id];
      if (!fate) throw new Refusal(`Choose what happens to “${blog.name}”.`, `blog-${blog.id}`);
      if (fate !== "stay") await leavePlanet(tx, actor, blog, fate);
    }
    await tx.update(blogs).set({ ownerId: null, proof: null }).where(eq(blogs.ownerId, actor.id));
    await tx.delete(users).where(eq(users.id, actor.id));
    await notifyPagesChanged(tx);
  });
}

import { eq } from "drizzle-orm";
import { db } from "@/db/client";
import { takeLock } from "@/db/locks";
import { blogs, users } from "@/db/schema";
import { refuseLastAdmin } from "@/lib/accounts/admins";
import { requireCurrentPassword } from "@/lib/accounts/password-change";
import { type Actor, requireSignedIn } from "@/lib/base/permissions";
import { Refusal } from "@/lib/base/refusal";
import { notifyPagesChanged } from "@/lib/planet/page-changes";
import { leavePlanet } from "./leaving";

/** A blog stays a member without an owner, or leaves the planet and has its posts kept or removed. */
const BLOG_FATES = ["stay", "keep", "remove"] as const;

interface Farewell {
  understood: boolean;
  currentPassword: string;
  fateOf: (blogId: number) => string;
}

export async function deleteAccount(
  actor: Actor | null,
  { understood, currentPassword, fateOf }: Farewell,
): Promise<void> {
  requireSignedIn(actor);
  if (!understood) throw new Refusal("Tick this box to delete your account.", "understood");
  await requireCurrentPassword(actor, currentPassword);
  await db().transaction(async (tx) => {
    await takeLock(tx, "roles");
    await refuseLastAdmin(tx, actor.id);
    const owned = await tx.select().from(blogs).where(eq(blogs.ownerId, actor.id)).orderBy(blogs.id).for("update");
    for (const blog of owned) {
      const fate = BLOG_FATES.find((candidate) => candidate === fateOf(blog.id));
      if (!fate) throw new Refusal(`Choose what happens to “${blog.name}”.`, `blog-${blog.id}`);
      if (fate !== "stay") await leavePlanet(tx, actor, blog, fate);
    }
    await tx.update(blogs).set({ ownerId: null, proof: null }).where(eq(blogs.ownerId, actor.id));
    await tx.delete(users).where(eq(users.id, actor.id));
    await notifyPagesChanged(tx);
  });
}

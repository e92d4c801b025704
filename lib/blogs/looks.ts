import { and, ne, sql } from "drizzle-orm";
import type { Database } from "@/db/client";
import { NOW } from "@/db/clock";
import { type Blog, blogs, formerLooks, planet } from "@/db/schema";
import { lookAlike } from "@/lib/base/text/lookalikes";

/** A blog's look is its name and its face. */
type Looked = Pick<Blog, "id" | "name" | "uploadedFaceId" | "iconFaceId">;

export function faceOf(blog: Looked): string | null {
  return blog.uploadedFaceId ?? blog.iconFaceId;
}

/** The name of the planet or of another member that this one could be taken for. A name that may be put back counts. */
export async function takenName(tx: Database, name: string, forBlogId = 0): Promise<string | undefined> {
  const names = await tx
    .select({ name: planet.name })
    .from(planet)
    .unionAll(tx.select({ name: blogs.name }).from(blogs).where(ne(blogs.id, forBlogId)))
    .unionAll(tx.select({ name: formerLooks.name }).from(formerLooks).where(ne(formerLooks.blogId, forBlogId)));
  return names.find((other) => lookAlike(other.name, name))?.name;
}

/** Whether a first icon may be another member's face. */
export async function isBorrowedFace(tx: Database, blog: Blog, faceId: string): Promise<boolean> {
  const wearsIt = sql`coalesce(${blogs.uploadedFaceId}, ${blogs.iconFaceId}) = ${faceId}`;
  const others = await tx.$count(blogs, and(ne(blogs.id, blog.id), wearsIt));
  // An imported list has many blogs with their host's stock icon, which would fill the inbox.
  return blog.ownerId === null ? others === 1 : others > 0;
}

/** Lists a change for moderators, given the blog as it was. After several changes, the look before the first is kept. */
export async function listNewLook(tx: Database, before: Looked): Promise<void> {
  await tx
    .insert(formerLooks)
    .values({ blogId: before.id, name: before.name, faceId: faceOf(before) })
    .onConflictDoUpdate({ target: formerLooks.blogId, set: { changedAt: NOW } });
}

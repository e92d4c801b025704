import { eq } from "drizzle-orm";
import { z } from "zod";
import { type Database, db } from "@/db/client";
import { takeLock } from "@/db/locks";
import { type Blog, blogs } from "@/db/schema";
import { logDecision } from "@/lib/audit/moderation-log";
import { idField } from "@/lib/base/fields";
import { type Actor, requireSignedIn } from "@/lib/base/permissions";
import { ownBlog } from "@/lib/blogs/managed-blog";
import { rememberBlog } from "@/lib/blogs/precedents";
import { postsOfBlog, updateListings } from "@/lib/posts/listings";

export const leavingSchema = z.object({ id: idField, posts: z.enum(["keep", "remove"]) });

type Posts = z.output<typeof leavingSchema>["posts"];

/** The caller has checked that the blog is the actor's. */
export async function leavePlanet(tx: Database, actor: Actor, blog: Blog, posts: Posts): Promise<void> {
  await logDecision(tx, { actor, action: "leave", subject: blog.name, blogId: blog.id });
  await rememberBlog(tx, blog);
  if (posts === "keep") {
    // Leaving neither lifts a suspension nor makes a moderator's pause the owner's to undo.
    const stateBy = blog.stateBy ?? "owner";
    const change =
      blog.state === "suspended"
        ? { stateBeforeSuspension: "left" as const, stateBy }
        : { state: "left" as const, stateBy };
    await tx.update(blogs).set(change).where(eq(blogs.id, blog.id));
    return;
  }
  await removeBlog(tx, blog);
}

/** Deletes the blog with its posts. Other blogs' copies of its articles take their places. */
export async function removeBlog(tx: Database, blog: Blog): Promise<void> {
  const removed = await postsOfBlog(tx, blog.id);
  await takeLock(tx, "listings");
  await tx.delete(blogs).where(eq(blogs.id, blog.id));
  await updateListings(tx, removed);
}

export async function leave(actor: Actor | null, id: number, posts: Posts): Promise<void> {
  requireSignedIn(actor);
  await db().transaction(async (tx) => leavePlanet(tx, actor, await ownBlog(tx, actor, id), posts));
}

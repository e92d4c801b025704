import { and, eq, isNull, sql } from "drizzle-orm";
import { z } from "zod";
import { type Database, db } from "@/db/client";
import { takeLock } from "@/db/locks";
import { type Blog, blogs, failedMail, moderationLog, oneTimeLinks, outbox, requests, users } from "@/db/schema";
import { refuseLastAdmin } from "@/lib/accounts/admins";
import { requireCurrentPassword } from "@/lib/accounts/password-change";
import { forgetInLog } from "@/lib/audit/forget-person";
import { checkboxField, rawTextField } from "@/lib/base/fields";
import { phrase } from "@/lib/base/messages/wording";
import { type Actor, requireSignedIn } from "@/lib/base/permissions";
import { Refusal } from "@/lib/base/refusal";
import { rememberBlog } from "@/lib/blogs/precedents";
import { removeUnusedImages } from "@/lib/pictures/stored-images";
import { notifyPagesChanged } from "@/lib/planet/page-changes";
import { queueJob } from "@/lib/queue/jobs";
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

/** Removes what does not go with the account's row by itself. */
async function forgetTraces(tx: Database, person: Actor, removedBlogs: Blog[]): Promise<void> {
  const submitted = await tx.select({ name: requests.name }).from(requests).where(eq(requests.userId, person.id));
  const gone = await tx
    .select({ id: sql<number>`${moderationLog.blogId}` })
    .from(moderationLog)
    .leftJoin(blogs, eq(blogs.id, moderationLog.blogId))
    .where(and(eq(moderationLog.actorId, person.id), eq(moderationLog.action, "leave"), isNull(blogs.id)));
  await forgetInLog(tx, {
    ...person,
    submittedNames: submitted.map(({ name }) => name),
    removedBlogIds: gone.map(({ id }) => id),
  });
  await removeUnusedImages(
    tx,
    removedBlogs.flatMap((blog) => [blog.uploadedFaceId ?? [], blog.iconFaceId ?? []].flat()),
  );
  // Someone else may have asked to move their account to this address.
  for (const table of [outbox, failedMail]) await tx.delete(table).where(eq(table.recipient, person.email));
  await tx.delete(oneTimeLinks).where(eq(oneTimeLinks.email, person.email));
  // That chore also clears the mail folder.
  await queueJob(tx, "send-mail");
}

export async function deleteAccount(
  actor: Actor | null,
  { understood, currentPassword, blogFates }: z.output<typeof accountDeletionSchema>,
): Promise<void> {
  requireSignedIn(actor);
  if (!understood) throw new Refusal(phrase("manage.tickToDelete"), "understood");
  await requireCurrentPassword(actor, currentPassword);
  await db().transaction(async (tx) => {
    await takeLock(tx, "roles");
    await refuseLastAdmin(tx, actor.id);
    const owned = await tx.select().from(blogs).where(eq(blogs.ownerId, actor.id)).orderBy(blogs.id).for("update");
    for (const blog of owned) {
      const fate = blogFates[blog.id];
      if (!fate) throw new Refusal(phrase("manage.chooseBlogFate", { name: blog.name }), `blog-${blog.id}`);
      await (fate === "stay" ? rememberBlog(tx, blog) : leavePlanet(tx, actor, blog, fate));
    }
    await tx.update(blogs).set({ ownerId: null, proof: null }).where(eq(blogs.ownerId, actor.id));
    await forgetTraces(
      tx,
      actor,
      owned.filter(({ id }) => blogFates[id] === "remove"),
    );
    await tx.delete(users).where(eq(users.id, actor.id));
    await notifyPagesChanged(tx);
  });
}

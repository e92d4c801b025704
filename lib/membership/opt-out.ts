import { eq } from "drizzle-orm";
import { z } from "zod";
import { db } from "@/db/client";
import { blogs, channels } from "@/db/schema";
import { reasonField } from "@/lib/audit/reasons";
import { checkboxField, idField } from "@/lib/base/fields";
import { phrase } from "@/lib/base/messages/wording";
import { type Actor, Forbidden } from "@/lib/base/permissions";
import { actingAsModerator, logManagerAction, managedBlog } from "@/lib/blogs/managed-blog";

export const optOutSchema = z.object({ id: idField, optedOut: checkboxField, reason: reasonField });

/** Keeps a blog's posts out of the planet's announcements, or lets them in again. Only the party that stopped them can. */
export function setOptedOut(
  actor: Actor | null,
  { id, optedOut, reason }: z.output<typeof optOutSchema>,
): Promise<void> {
  return db().transaction(async (tx) => {
    const asked = await managedBlog(tx, actor, id);
    const { unannouncedBy, ownerId } = asked.blog;
    if (optedOut === (unannouncedBy !== null)) return;
    if (unannouncedBy === "owner" && ownerId && asked.party !== "owner")
      throw new Forbidden(phrase("manage.ownerOptedOut"));
    const managed =
      unannouncedBy === "moderator" ? actingAsModerator(asked, phrase("manage.moderatorOptedOut")) : asked;
    await logManagerAction(tx, managed, "edit", reason);
    await tx
      .update(blogs)
      .set({ unannouncedBy: optedOut ? managed.party : null })
      .where(eq(blogs.id, id));
  });
}

/** Whether the planet announces posts anywhere, which any reader of those channels can see. */
export async function planetAnnounces(): Promise<boolean> {
  return (await db().$count(channels, eq(channels.carries, "posts"))) > 0;
}

import { eq } from "drizzle-orm";
import { z } from "zod";
import { db } from "@/db/client";
import { blogs, posts } from "@/db/schema";
import { reasonField } from "@/lib/audit/reasons";
import { idField, languageField } from "@/lib/base/fields";
import { type Actor, isModerator } from "@/lib/base/permissions";
import { logManagerAction, managedBlog } from "@/lib/blogs/managed-blog";
import { settleLanguages } from "@/lib/posts/languages";
import { updateListings } from "@/lib/posts/listings";
import { managedPost } from "./post-decisions";

/** An empty language leaves it to detection again. */
export const languageChoiceSchema = z.object({ id: idField, language: languageField, reason: reasonField });
type LanguageChoice = z.output<typeof languageChoiceSchema>;

/** Gives all of a blog's posts one language, old and new, but for those that were corrected one by one. */
export function fixBlogLanguage(actor: Actor | null, { id, language, reason }: LanguageChoice): Promise<void> {
  return db().transaction(async (tx) => {
    const managed = await managedBlog(tx, actor, id);
    await logManagerAction(tx, managed, "edit", reason);
    await tx.update(blogs).set({ chosenLanguage: language }).where(eq(blogs.id, id));
    await updateListings(tx, await settleLanguages(tx, { ...managed.blog, chosenLanguage: language }));
  });
}

/** The correction outlasts the post's edits. */
export function correctPostLanguage(actor: Actor | null, { id, language, reason }: LanguageChoice): Promise<void> {
  return db().transaction(async (tx) => {
    const managed = await managedPost(tx, actor, id);
    await logManagerAction(tx, managed, "edit", reason);
    await tx.update(posts).set({ chosenLanguage: language }).where(eq(posts.id, id));
    await updateListings(tx, await settleLanguages(tx, managed.blog));
  });
}

/** What the form for a post's language starts from. Null for someone who may not change it. */
export async function postLanguageChoice(
  actor: Actor,
  id: number,
): Promise<{ chosen: string | null; owned: boolean } | null> {
  const [found] = await db()
    .select({ chosen: posts.chosenLanguage, ownerId: blogs.ownerId })
    .from(posts)
    .innerJoin(blogs, eq(blogs.id, posts.blogId))
    .where(eq(posts.id, id));
  const owned = found?.ownerId === actor.id;
  return found && (owned || isModerator(actor)) ? { chosen: found.chosen, owned } : null;
}

import { and, eq } from "drizzle-orm";
import { z } from "zod";
import { db } from "@/db/client";
import { isAnyOf } from "@/db/params";
import { moderationLog } from "@/db/schema";
import { findEntries } from "@/lib/audit/decision-records";
import { logDecision } from "@/lib/audit/moderation-log";
import { idField, textField } from "@/lib/base/fields";
import { phrase, type Wording } from "@/lib/base/messages/wording";
import { type Actor, requireModerator } from "@/lib/base/permissions";
import { managedBlog } from "@/lib/blogs/managed-blog";

export const noteSchema = z.object({
  id: idField,
  note: textField({ max: 2000, required: phrase("moderation.writeNoteFirst") }),
});

export interface Note {
  id: number;
  blogId: number | null;
  at: Date;
  author: Wording;
  text: string | null;
}

/** A note is a private entry of the log, so it forgets a deleted account as those do. */
export async function addNote(actor: Actor | null, { id, note }: z.output<typeof noteSchema>): Promise<void> {
  requireModerator(actor);
  const { blog } = await managedBlog(db(), actor, id);
  await logDecision(db(), { actor, action: "note", subject: blog.name, blogId: id, reason: note });
}

/** Newest first. */
export async function notesOn(actor: Actor | null, blogIds: (number | null)[]): Promise<Note[]> {
  requireModerator(actor);
  const where = and(isAnyOf(moderationLog.blogId, blogIds), eq(moderationLog.action, "note"));
  const entries = await findEntries(db(), where, 1000);
  return entries.map(({ entry: { id, blogId, at, reason }, actor: author }) => ({
    id,
    blogId,
    at,
    author,
    text: reason,
  }));
}

import { and, eq, inArray, isNull, or, type SQL, type SQLWrapper, sql } from "drizzle-orm";
import type { Database } from "@/db/client";
import { moderationLog } from "@/db/schema";

interface Person {
  id: number;
  name: string;
  email: string;
  /** The names that they gave to what they submitted. */
  submittedNames: string[];
  /** Their blogs that go with them. */
  removedBlogIds: number[];
}

export const FORGOTTEN = "[deleted]";

/** Replaces `phrase` where it stands as whole words, in any letter case. */
function without(text: SQLWrapper, phrase: string): SQL {
  const pattern = `(?<!\\w)${phrase.replace(/[!-/:-@[-`{-~]/g, "\\$&")}(?!\\w)`;
  return sql`regexp_replace(${text}, ${pattern}, ${FORGOTTEN}, 'gi')`;
}

/** Takes a person who deletes their account out of the log's private entries. Public entries never change. */
export async function forgetInLog(tx: Database, person: Person): Promise<void> {
  const { isPublic, subject, subjectUserId, blogId, reason } = moderationLog;
  // The log's trigger refuses every change without this.
  await tx.execute(sql`set local orrery.forgetting = 'on'`);
  const isAboutThem = or(
    eq(subjectUserId, person.id),
    inArray(blogId, person.removedBlogIds),
    // Entries that version 1.0 wrote name a person without their id.
    and(isNull(subjectUserId), isNull(blogId), inArray(subject, [person.name, ...person.submittedNames])),
  );
  await tx
    .update(moderationLog)
    .set({ subject: FORGOTTEN, subjectUserId: null })
    .where(and(eq(isPublic, false), isAboutThem));
  const newReason = without(without(reason, person.email), person.name);
  await tx
    .update(moderationLog)
    .set({ reason: newReason })
    .where(and(eq(isPublic, false), sql`${reason} <> ${newReason}`));
}

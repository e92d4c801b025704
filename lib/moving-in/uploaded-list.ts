import { count, eq, sql } from "drizzle-orm";
import { z } from "zod";
import { db, only } from "@/db/client";
import { blogs, uploadedLists } from "@/db/schema";
import { checkboxField, lineField, uploadField } from "@/lib/base/fields";
import type { MessageKey } from "@/lib/base/messages/keys";
import { type Phrase, phrase } from "@/lib/base/messages/wording";
import { type Actor, requireAdmin } from "@/lib/base/permissions";
import { besideField, Refusal } from "@/lib/base/refusal";
import { type ImportPlan, importList, planImport } from "./import-list";
import { readMemberList } from "./lists/read-list";
import { type FLAGS, LIST_FORMATS, type ListChoices } from "./lists/types";

const choicesSchema = z.object({
  format: z.enum(LIST_FORMATS).optional().catch(undefined),
  part: lineField({ max: 200 }).transform((text) => text || undefined),
  feedKey: lineField({ max: 200 }).transform((text) => text || undefined),
  skipUnread: checkboxField,
});

export const listUploadSchema = choicesSchema.extend({ list: uploadField("members") });

/** The form has a field for each of the command's flags. */
const label = (key: MessageKey): Phrase => phrase("feeds.quoted", { text: phrase(key) });
const FIELD_LABELS: Record<keyof typeof FLAGS, Phrase> = {
  formatFlag: label("moving.format"),
  dialectFlag: label("moving.format"),
  partFlag: label("moving.part"),
  feedKeyFlag: label("moving.feedKey"),
  skipUnreadFlag: label("moving.skipUnread"),
};

function inWordsOfTheForm(error: unknown): never {
  if (!(error instanceof Refusal) || typeof error.wording === "string") throw error;
  throw new Refusal(phrase(error.wording.key, { ...error.wording.values, ...FIELD_LABELS }));
}

export async function uploadList(actor: Actor | null, bytes: Buffer | null, choices: ListChoices = {}): Promise<void> {
  requireAdmin(actor);
  if (!bytes) throw new Refusal(phrase("moving.chooseMemberList"), "list");
  await besideField("list", () => readMemberList(bytes, choices).catch(inWordsOfTheForm));
  await db()
    .insert(uploadedLists)
    .values({ userId: actor.id, bytes, choices })
    .onConflictDoUpdate({ target: uploadedLists.userId, set: { bytes, choices } });
}

export async function previewUploadedList(actor: Actor | null): Promise<ImportPlan | null> {
  requireAdmin(actor);
  const [upload] = await db().select().from(uploadedLists).where(eq(uploadedLists.userId, actor.id));
  if (!upload) return null;
  // A list that was uploaded before an upgrade has not been checked for unread addresses.
  const choices = { ...choicesSchema.parse(upload.choices), skipUnread: true };
  return planImport(db(), await readMemberList(upload.bytes, choices));
}

export const listVerdictSchema = z.object({ verdict: z.enum(["import", "discard"]) });

/** Says how many blogs were added. */
export async function settleUploadedList(actor: Actor | null, verdict: "import" | "discard"): Promise<number> {
  requireAdmin(actor);
  const preview = await previewUploadedList(actor);
  const plan = preview && verdict === "import" ? await importList(actor, preview.list) : null;
  await db().delete(uploadedLists).where(eq(uploadedLists.userId, actor.id));
  return plan?.added.length ?? 0;
}

export interface ImportProgress {
  total: number;
  checked: number;
  failing: number;
}

/** How far the first fetch of the latest import's blogs has come. They were made in the same instant as its log entry. */
export async function importProgress(actor: Actor | null): Promise<ImportProgress> {
  requireAdmin(actor);
  const importedAt = sql`(select at from moderation_log where action = 'import' order by id desc limit 1)`;
  return only(
    await db()
      .select({ total: count(), checked: count(blogs.lastCheckAt), failing: count(blogs.failingSince) })
      .from(blogs)
      .where(sql`${blogs.createdAt} = ${importedAt} and ${blogs.state} = 'active'`),
  );
}

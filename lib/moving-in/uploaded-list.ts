import { eq } from "drizzle-orm";
import { z } from "zod";
import { db } from "@/db/client";
import { uploadedLists } from "@/db/schema";
import { uploadField } from "@/lib/base/fields";
import { type Actor, requireAdmin } from "@/lib/base/permissions";
import { besideField, Refusal } from "@/lib/base/refusal";
import { type ImportPlan, importList, planImport } from "./import-list";
import { readMemberList } from "./lists/read-list";

export const listUploadSchema = z.object({ list: uploadField("list") });

export async function uploadList(actor: Actor | null, bytes: Buffer | null): Promise<void> {
  requireAdmin(actor);
  if (!bytes) throw new Refusal("Choose an OPML or INI file.", "list");
  await besideField("list", async () => readMemberList(bytes));
  await db()
    .insert(uploadedLists)
    .values({ userId: actor.id, bytes })
    .onConflictDoUpdate({ target: uploadedLists.userId, set: { bytes } });
}

export async function previewUploadedList(actor: Actor | null): Promise<ImportPlan | null> {
  requireAdmin(actor);
  const [upload] = await db().select().from(uploadedLists).where(eq(uploadedLists.userId, actor.id));
  return upload ? planImport(db(), readMemberList(upload.bytes)) : null;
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

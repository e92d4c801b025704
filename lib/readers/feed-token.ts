import { and, eq, isNull } from "drizzle-orm";
import { z } from "zod";
import { db } from "@/db/client";
import { type Reader, readers, users } from "@/db/schema";
import { checkboxField } from "@/lib/base/fields";
import type { Actor } from "@/lib/base/permissions";
import { hashOfToken, newToken } from "@/lib/base/tokens";
import { updateReader } from "./preferences";

export const feedTokenSchema = z.object({ revoke: checkboxField });

/** Ends the former token. The new one is kept only as a hash, so it can be shown only this once. */
export async function issueFeedToken(actor: Actor | null): Promise<string> {
  const token = newToken();
  await updateReader(actor, { feedTokenHash: hashOfToken(token) });
  return token;
}

export function revokeFeedToken(actor: Actor | null): Promise<void> {
  return updateReader(actor, { feedTokenHash: null });
}

export async function readerByFeedToken(token: string): Promise<Reader | undefined> {
  const [row] = await db()
    .select({ reader: readers })
    .from(readers)
    .innerJoin(users, eq(users.id, readers.userId))
    .where(and(eq(readers.feedTokenHash, hashOfToken(token)), isNull(users.suspendedAt)));
  return row?.reader;
}

import { and, ne } from "drizzle-orm";
import type { Database } from "@/db/client";
import { users } from "@/db/schema";
import { OPERATOR } from "@/lib/audit/moderation-log";
import { interfaceLanguages } from "@/lib/base/messages/catalogues";
import { translatorFor } from "@/lib/base/messages/translator";
import { phrase } from "@/lib/base/messages/wording";
import { Refusal } from "@/lib/base/refusal";
import { lookAlike } from "@/lib/base/text/lookalikes";

/** The log shows each moderator under their present name, so this one could be taken for someone else's there. */
export async function isModeratorsName(tx: Database, name: string, forUserId = 0): Promise<boolean> {
  const moderators = await tx
    .select({ name: users.name })
    .from(users)
    .where(and(ne(users.role, "reader"), ne(users.id, forUserId)));
  const operator = interfaceLanguages().map((language) => translatorFor(language).say(OPERATOR));
  return [...operator, ...moderators.map((each) => each.name)].some((taken) => lookAlike(taken, name));
}

export async function refuseModeratorsName(tx: Database, name: string, forUserId?: number): Promise<void> {
  if (await isModeratorsName(tx, name, forUserId)) throw new Refusal(phrase("account.moderatorsName"), "name");
}

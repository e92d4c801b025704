import { createHmac } from "node:crypto";
import type { Database } from "@/db/client";
import { precedents } from "@/db/schema";
import { secret } from "@/lib/planet/secrets";

/** Something by which a returning blog or person is known again. */
export interface Trait {
  kind: "feed" | "site" | "domain" | "submitter";
  value: string;
}

/** One mailbox has many spellings: in any case, with a `+tag`, and at Gmail with dots anywhere. */
export function submitterTrait(email: string): Trait {
  const [local = "", domain = ""] = email.toLowerCase().split("@");
  const untagged = local.replace(/\+.*/, "");
  const isGmail = domain === "gmail.com" || domain === "googlemail.com";
  return { kind: "submitter", value: isGmail ? `${untagged.replaceAll(".", "")}@gmail.com` : `${untagged}@${domain}` };
}

/** A mark is a keyed hash, so the table of precedents holds nobody's address. */
export async function markOf({ kind, value }: Trait): Promise<string> {
  return createHmac("sha256", await secret("precedents"))
    .update(`${kind} ${value}`)
    .digest("base64url");
}

/** Has these entries of the log shown to whoever next judges something with one of these traits. */
export async function markEntries(tx: Database, entryIds: number[], traits: Trait[]): Promise<void> {
  const marks = [];
  for (const trait of traits) marks.push(await markOf(trait));
  const rows = marks.flatMap((mark) => entryIds.map((entryId) => ({ mark, entryId })));
  if (rows.length > 0) await tx.insert(precedents).values(rows).onConflictDoNothing();
}

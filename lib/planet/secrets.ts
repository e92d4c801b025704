import { randomBytes } from "node:crypto";
import { eq } from "drizzle-orm";
import { db, only } from "@/db/client";
import { secrets } from "@/db/schema";

const NAMES = ["auth", "pictures", "unsubscribe", "precedents"] as const;
type SecretName = (typeof NAMES)[number];

const known = new Map<SecretName, string>();

/** A site calls this as it starts, so that no page has to write before it can be read. */
export async function makeMissingSecrets(): Promise<void> {
  const fresh = NAMES.map((name) => ({ name, value: randomBytes(32).toString("base64url") }));
  await db().insert(secrets).values(fresh).onConflictDoNothing();
}

/** Generated once and kept in the database, so that every machine has the same one. */
export async function secret(name: SecretName): Promise<string> {
  const cached = known.get(name);
  if (cached) return cached;
  await makeMissingSecrets();
  const { value } = only(await db().select().from(secrets).where(eq(secrets.name, name)));
  known.set(name, value);
  return value;
}

import { randomBytes } from "node:crypto";
import { eq } from "drizzle-orm";
import { db, only } from "@/db/client";
import { secrets } from "@/db/schema";

type SecretName = "auth" | "pictures" | "unsubscribe";

const known = new Map<SecretName, string>();

/** Generated on first use and kept in the database, so that every machine has the same one. */
export async function secret(name: SecretName): Promise<string> {
  const cached = known.get(name);
  if (cached) return cached;
  await db()
    .insert(secrets)
    .values({ name, value: randomBytes(32).toString("base64url") })
    .onConflictDoNothing();
  const { value } = only(await db().select().from(secrets).where(eq(secrets.name, name)));
  known.set(name, value);
  return value;
}

import { eq, sql } from "drizzle-orm";
import { z } from "zod";
import { db, only } from "@/db/client";
import { preparedOnce } from "@/db/prepared";
import { DIGESTS, LATEST_ARRIVAL, planet, type Reader, readers, THEMES, VIEWS, type View } from "@/db/schema";
import { checkboxField, listField, optionalTimeZoneField } from "@/lib/base/fields";
import { interfaceLanguages } from "@/lib/base/messages/catalogues";
import { type Actor, requireConfirmed, requireSignedIn } from "@/lib/base/permissions";
import type { Planet } from "@/lib/planet/settings";
import { nextDigestDue } from "./digest";

const readerById = preparedOnce((database) =>
  database
    .select()
    .from(readers)
    .where(eq(readers.userId, sql.placeholder("userId")))
    .prepare("reader_by_id"),
);

export async function readerOf(actor: Actor | null): Promise<Reader> {
  requireSignedIn(actor);
  return only(await readerById().execute({ userId: actor.id }));
}

const planetWithReader = preparedOnce((database) =>
  database
    .select()
    .from(planet)
    .leftJoin(readers, eq(readers.userId, sql.placeholder("userId")))
    .prepare("planet_with_reader"),
);

/** The planet's settings and a reader's own, which every page needs. */
export async function settingsFor(actor: Actor | null): Promise<{ planet: Planet; reader: Reader | null }> {
  const found = only(await planetWithReader().execute({ userId: actor?.id ?? null }));
  return { planet: found.planet, reader: found.readers };
}

export async function updateReader(actor: Actor | null, change: Partial<Reader>): Promise<void> {
  requireSignedIn(actor);
  await db().update(readers).set(change).where(eq(readers.userId, actor.id));
}

export const interfaceLanguageSchema = z.object({ language: z.enum(interfaceLanguages()) });

export const preferencesSchema = z.object({
  interfaceLanguage: z
    .enum([...interfaceLanguages(), ""])
    .default("")
    .transform((code) => code || null),
  theme: z.enum(THEMES),
  timeZone: optionalTimeZoneField,
  view: z
    .enum([...VIEWS, ""])
    .default("")
    .transform((view) => view || null),
  shortcuts: checkboxField,
  markPassed: checkboxField,
});

export function savePreferences(actor: Actor | null, chosen: z.output<typeof preferencesSchema>): Promise<void> {
  return updateReader(actor, chosen);
}

export const viewSchema = z.object({ view: z.enum(VIEWS) });

export function saveView(actor: Actor, view: View): Promise<void> {
  return updateReader(actor, { view });
}

export const orderSchema = z.object({ order: z.enum(["newest", "oldest"]) });

export function saveOrder(actor: Actor | null, order: z.output<typeof orderSchema>["order"]): Promise<void> {
  return updateReader(actor, { oldestFirst: order === "oldest" });
}

export const languagesSchema = z.object({ languages: listField(z.string()) });

export function saveLanguages(actor: Actor | null, codes: string[]): Promise<void> {
  return updateReader(actor, {
    languages: [...new Set(codes.filter((code) => /^[a-z]{2,3}$/.test(code)))].slice(0, 200),
  });
}

export const digestSchema = z.object({ digest: z.enum(DIGESTS) });

export async function saveDigest(actor: Actor | null, digest: Reader["digest"]): Promise<void> {
  requireSignedIn(actor);
  if (digest !== "off" && digest !== (await readerOf(actor)).digest) requireConfirmed(actor);
  // A first digest starts from now, not from the planet's beginning.
  const digestThrough = sql`case when ${readers.digest} = 'off' then ${LATEST_ARRIVAL} else ${readers.digestThrough} end`;
  await db()
    .update(readers)
    .set({ digest, digestThrough, digestDueAt: nextDigestDue(digest) })
    .where(sql`${readers.userId} = ${actor.id} and ${readers.digest} <> ${digest}`);
}

import { z } from "zod";
import { db } from "@/db/client";
import { planet } from "@/db/schema";
import { textField } from "@/lib/base/fields";
import { interfaceLanguages } from "@/lib/base/messages/catalogues";
import { type Actor, requireAdmin } from "@/lib/base/permissions";
import { notifyPagesChanged } from "@/lib/planet/page-changes";
import { loadPlanet, type Planet } from "@/lib/planet/settings";

const texts = interfaceLanguages().flatMap((code): [string, z.ZodType<string>][] => [
  [`description-${code}`, textField({ max: 500 })],
  [`about-${code}`, textField({ max: 50_000 })],
]);
const fields: Record<string, z.ZodType<string>> = {
  ...Object.fromEntries(texts),
  language: z.enum(interfaceLanguages()),
};
export const planetLanguagesSchema = z.object(fields);

export async function languagesToEdit(actor: Actor | null): Promise<Planet> {
  requireAdmin(actor);
  return loadPlanet();
}

export async function editPlanetLanguages(
  actor: Actor | null,
  input: z.output<typeof planetLanguagesSchema>,
): Promise<void> {
  // What was written in a language that has been taken away is kept, in case it comes back.
  const { translations } = await languagesToEdit(actor);
  for (const code of interfaceLanguages())
    translations[code] = { description: input[`description-${code}`] ?? "", about: input[`about-${code}`] ?? "" };
  await db().transaction(async (tx) => {
    await tx.update(planet).set({ interfaceLanguage: input.language, translations });
    await notifyPagesChanged(tx);
  });
}

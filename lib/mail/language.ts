import { eq, sql } from "drizzle-orm";
import { type Database, only } from "@/db/client";
import { planet, readers } from "@/db/schema";
import { firstOffered } from "@/lib/base/messages/choose-language";
import { type Translator, translatorFor } from "@/lib/base/messages/translator";

/** Mail goes in its recipient's language: their choice, else their browser's, else the planet's. */
export async function mailTranslator(tx: Database, userId: number | null): Promise<Translator> {
  const { chosen, browser, usual } = only(
    await tx
      .select({ chosen: readers.interfaceLanguage, browser: readers.browserLanguage, usual: planet.interfaceLanguage })
      .from(planet)
      .leftJoin(readers, userId === null ? sql`false` : eq(readers.userId, userId)),
  );
  return translatorFor(firstOffered(chosen, browser, usual));
}

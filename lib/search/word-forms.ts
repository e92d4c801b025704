import { sql } from "drizzle-orm";
import { db } from "@/db/client";
import { textArray, textValue } from "@/db/params";
import { phrase } from "@/lib/base/messages/wording";
import { Refusal } from "@/lib/base/refusal";
import type { Term } from "./query";
import { loadStemmer, STEMMED_LANGUAGES } from "./stemming";

const MAX_FORMS = 5000;

/** A word of the vocabulary that a term's last word matches: in posts of one language, or of any when that is null. */
export type Form = { word: string; code: string; language: string | null };

export interface KnownTerm extends Term {
  /** The codes of the leading words. */
  leadingCodes: string[];
  /** Empty when no indexed post can match. */
  forms: Form[];
}

function exactForms(words: string[]): Promise<Form[]> {
  return db().execute<Form>(
    sql`select word, code, null as language from vocabulary where word = any(${textArray(words)})`,
  );
}

async function formsWithPrefix({ last }: Term): Promise<Form[]> {
  const forms = await db().execute<Form>(sql`
    select word, code, null as language from vocabulary
    where word between ${textValue(last)} and ${textValue(`${last}\u{10ffff}`)} limit ${MAX_FORMS + 1}`);
  if (forms.length > MAX_FORMS) throw new Refusal(phrase("search.prefixTooShort", { prefix: last }), "q");
  return forms;
}

async function formsWithStem({ spelling }: Term): Promise<Form[]> {
  const stemsOf = await loadStemmer();
  const asked = STEMMED_LANGUAGES.flatMap((language) =>
    stemsOf(spelling, language).map((stem) => ({ stem, language })),
  );
  return db().execute<Form>(sql`
    select word, code, language from stems join vocabulary using (word)
    where stem = any(${textArray(asked.map(({ stem }) => stem))})
      and language || ' ' || stem = any(${textArray(asked.map(({ stem, language }) => `${language} ${stem}`))})`);
}

/** Finds in the vocabulary what each term can stand for. */
export async function lookUpTerms(terms: Term[]): Promise<KnownTerm[]> {
  const exact = new Map(
    (await exactForms(terms.flatMap(({ leading, last }) => [...leading, last]))).map((form) => [form.word, form]),
  );
  const known: KnownTerm[] = [];
  for (const term of terms) {
    const leadingCodes = term.leading.flatMap((word) => exact.get(word)?.code ?? []);
    const others = term.by === "exact" ? [] : await (term.by === "stem" ? formsWithStem(term) : formsWithPrefix(term));
    const forms = [exact.get(term.last) ?? [], others].flat();
    known.push({ ...term, leadingCodes, forms: leadingCodes.length === term.leading.length ? forms : [] });
  }
  return known;
}

export function formsIn({ forms }: KnownTerm, language: string | null): Form[] {
  return forms.filter((form) => form.language === null || form.language === language);
}

/** A regular expression, for JavaScript or PostgreSQL, that finds the term among words as `spaced` joins them. */
export function wordsPattern({ leading, last, by, forms }: KnownTerm): string {
  const endings =
    by === "prefix" ? [last] : [...new Set([last, ...forms.map(({ word }) => word)])].map((word) => `${word} `);
  return `${["", ...leading].join(" ")} (?:${endings.join("|")})`.replaceAll("+", "\\+");
}

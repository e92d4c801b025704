import type { Post } from "@/db/schema";
import { fold } from "@/lib/base/text/words";

/** Snowball's stemmers, by ISO 639-1 code. */
const STEMMERS: Record<string, string> = {
  ...{ ar: "arabic", ca: "catalan", cs: "czech", da: "danish", de: "german", en: "english", es: "spanish" },
  ...{ eu: "basque", fi: "finnish", fr: "french", ga: "irish", hu: "hungarian", hy: "armenian", it: "italian" },
  ...{ nl: "dutch", no: "norwegian", pt: "portuguese", ro: "romanian", ru: "russian", sl: "slovene" },
  ...{ sv: "swedish", ta: "tamil", tr: "turkish" },
};

export const STEMMED_LANGUAGES = Object.keys(STEMMERS);

/** The one place where search reads a post's language. Null when that has no stemmer, and English when it is unknown. */
export function stemmingLanguage(post: Pick<Post, "language">): string | null {
  const language = (post.language?.split("-")[0] ?? "en").replace(/^n[bn]$/, "no");
  return STEMMED_LANGUAGES.includes(language) ? language : null;
}

/** Gives a word's folded stems. `spelling` is in lower case and has its accents, which stemmers go by. */
export type Stemmer = (spelling: string, language: string) => string[];

const made = new Map<string, { stem(word: string): string }>();

export async function loadStemmer(): Promise<Stemmer> {
  const { newStemmer } = await import("snowball-stemmers");
  return (spelling, language) => {
    if (!/^[\p{L}\p{M}]{2,40}$/u.test(spelling)) return [];
    const stemmer = made.get(language) ?? newStemmer(STEMMERS[language] ?? language);
    made.set(language, stemmer);
    // People also write and search without accents, so the stem of that spelling counts too.
    const spellings = [...new Set([spelling, fold(spelling)])];
    return [...new Set(spellings.map((each) => fold(stemmer.stem(each))))].filter(Boolean);
  };
}

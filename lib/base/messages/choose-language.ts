import { LRUCache } from "lru-cache";
import Negotiator from "negotiator";
import { ownLanguageName } from "../text/languages";
import { interfaceLanguages, SOURCE_LANGUAGE } from "./catalogues";

/** A visitor's choice of the interface's language. */
export const LANGUAGE_COOKIE = "orrery-language";

const CHOICE_IN_COOKIES = new RegExp(`(?:^|;\\s*)${LANGUAGE_COOKIE}=([\\w-]+)`);

// The page cache asks on every request, and browsers send few different headers.
const bestMatches = new LRUCache<string, string>({ max: 500, memoMethod: (header) => bestMatch(header) ?? "" });

function bestMatch(acceptLanguage: string): string | undefined {
  const offered = interfaceLanguages();
  const primary = (tag: string): string | undefined => tag.toLowerCase().split("-")[0];
  for (const wanted of new Negotiator({ headers: { "accept-language": acceptLanguage } }).languages()) {
    const match =
      offered.find((code) => code.toLowerCase() === wanted.toLowerCase()) ??
      offered.find((code) => primary(code) === primary(wanted));
    if (match) return match;
  }
}

/** What a browser asks for, by its cookie or else its Accept-Language, if the planet has that language. */
export function browserLanguage(cookies?: string | null, acceptLanguage?: string | null): string | undefined {
  const chosen = cookies && CHOICE_IN_COOKIES.exec(cookies)?.[1];
  if (chosen && interfaceLanguages().includes(chosen)) return chosen;
  return (acceptLanguage && bestMatches.memo(acceptLanguage)) || undefined;
}

/** The first of these that the planet has. A stored choice can name a language that has since been taken away. */
export function firstOffered(...choices: (string | null | undefined)[]): string {
  return choices.find((code) => code && interfaceLanguages().includes(code)) ?? SOURCE_LANGUAGE;
}

let options: { value: string; label: string }[] | undefined;

/** Each language under its own name, so that its readers find it on a page that they cannot read. */
export function interfaceLanguageOptions(): { value: string; label: string }[] {
  options ??= interfaceLanguages().map((code) => ({ value: code, label: ownLanguageName(code) }));
  return options;
}

import type { Translator } from "@/lib/base/messages/translator";

const names = new Intl.DisplayNames("en", { type: "language", fallback: "none" });

/** The code that rivers go by: `pt` for `pt-BR` or `PT_br`. Null if there is no such language. */
export function languageCode(tag: string | null): string | null {
  const code = /^([a-z]{2,3})(?:[-_][a-z\d]{2,8})*$/.exec(tag?.trim().toLowerCase() ?? "")?.[1];
  return code && names.of(code) ? code : null;
}

/** For a list to choose from, in order of name. */
export function languageOptions(codes: string[], t: Translator): { value: string; label: string }[] {
  return [...new Set(codes)]
    .map((code) => ({ value: code, label: t.languageName(code) }))
    .sort((a, b) => t.compare(a.label, b.label));
}

/** "Deutsch" for `de`, which those who read it will know on a page in any language. */
export function ownLanguageName(code: string): string {
  const name = new Intl.DisplayNames([code, "en"], { type: "language" }).of(code) ?? code;
  // It stands alone in a menu, where "español" takes a capital. Georgian has none.
  return name.replace(/^\p{Changes_When_Titlecased}/u, (first) => first.toLocaleUpperCase(code));
}

/** Every language that has an ISO 639-1 code, less the codes that were withdrawn. */
export function allLanguages(): string[] {
  const letters = [..."abcdefghijklmnopqrstuvwxyz"];
  const pairs = letters.flatMap((first) => letters.map((second) => first + second));
  return pairs.filter((code) => names.of(code) && (code === "tl" || new Intl.Locale(code).language === code));
}

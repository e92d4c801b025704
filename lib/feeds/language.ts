const NAMES = new Intl.DisplayNames("en", { type: "language", fallback: "none" });
const NO_LANGUAGE = new Set(["und", "zxx", "mul", "mis"]);

/** A lower-case BCP 47 tag of a language that exists, from spellings such as `en_US` and `pt-BR, en`. */
export function languageTag(stated: string | null | undefined): string | null {
  const parts = /^\s*([a-z]{2,3})(?:[-_]([a-z]{4}))?(?:[-_]([a-z]{2}|\d{3}))?(?![a-z\d])/i.exec(stated ?? "");
  const language = parts?.[1]?.toLowerCase();
  if (!parts || !language || NO_LANGUAGE.has(language) || !NAMES.of(language)) return null;
  const registered = language.length === 3 ? new Intl.Locale(language).language : language;
  return [registered, parts[2], parts[3]].filter(Boolean).join("-").toLowerCase();
}

/** Blog engines state English until told otherwise, which text in another script gives away. */
export function believedLanguage(stated: string | null, sample: string): string | null {
  if (!stated || !/^en\b/.test(stated)) return stated;
  const otherScript = sample.match(/[\u0370-\u1cff\u3040-\ud7ff]/g)?.length ?? 0;
  return otherScript > (sample.match(/[a-z]/gi)?.length ?? 0) ? null : stated;
}

const RIGHT_TO_LEFT = /[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc]/g;

/** The letters decide, because many feeds state their engine's default language. */
export function directionOf(text: string, language: string | null): "ltr" | "rtl" {
  const sample = text.slice(0, 600);
  const rightToLeft = sample.match(RIGHT_TO_LEFT)?.length ?? 0;
  if (rightToLeft === 0) return "ltr";
  // Technical prose in these languages is full of Latin names.
  const share = /^(?:ar|he|iw|fa|ur|ps|yi|dv|ckb|sd|ug)\b/.test(language ?? "") ? 0.1 : 0.4;
  return rightToLeft > (sample.match(/\p{L}/gu)?.length ?? 0) * share ? "rtl" : "ltr";
}

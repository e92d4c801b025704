import { type FormatXMLElementFn, IntlMessageFormat } from "intl-messageformat";
import { type DateStyle, formatDate, roundedDistance } from "../text/dates";
import { readMessages, SOURCE_LANGUAGE } from "./catalogues";
import type { MessageKey } from "./keys";
import type { Value, Values, Wording } from "./wording";

type RichValues<Node> = Record<string, Node | string | number | FormatXMLElementFn<Node>>;

/** Gives a message in one language, and writes dates, numbers and lists as that language does. */
export interface Translator {
  (key: MessageKey, values?: Values): string;
  language: string;
  direction: "ltr" | "rtl";
  /** For a message with tags or elements in it. Pages use `<Message>`, which calls this. */
  parts<Node>(key: MessageKey, values: RichValues<Node>): (Node | string)[];
  /** A catalogue's messages with their placeholders still in them. */
  unfilled(catalogue: string): Record<string, string>;
  say(wording: Wording): string;
  date(date: Date, style: DateStyle, timeZone: string): string;
  /** "3 days ago", "in 20 minutes". */
  fromNow(date: Date): string;
  number(number: number, options?: Intl.NumberFormatOptions): string;
  lists: Intl.ListFormat;
  compare(one: string, other: string): number;
  /** "German" for `de`. A tag that names no language stands as it is. */
  languageName(tag: string): string;
}

function directionOf(language: string): "ltr" | "rtl" {
  // Node 20 has the property, and later versions the method.
  type TextInfo = { direction?: string };
  const locale: Intl.Locale & { textInfo?: TextInfo; getTextInfo?(): TextInfo } = new Intl.Locale(language);
  return (locale.getTextInfo?.() ?? locale.textInfo)?.direction === "rtl" ? "rtl" : "ltr";
}

function makeTranslator(language: string): Translator {
  const messages = readMessages(language);
  const fallback = language === SOURCE_LANGUAGE ? undefined : translatorFor(SOURCE_LANGUAGE);
  // Orrery's English is British.
  const locale = language === SOURCE_LANGUAGE ? "en-GB" : language;
  const compiled = new Map<string, IntlMessageFormat>();
  const numbers = new Intl.NumberFormat(locale);
  const lists = new Intl.ListFormat(locale);
  const relative = new Intl.RelativeTimeFormat(locale);
  const languageNames = new Intl.DisplayNames(locale, { type: "language" });

  function parts<Node>(key: MessageKey, values: RichValues<Node>): (Node | string)[] {
    const message = messages.get(key);
    // A stored phrase can outlive its key.
    if (message === undefined) return fallback?.parts(key, values) ?? [key];
    try {
      const format = compiled.get(key) ?? new IntlMessageFormat(message, locale);
      compiled.set(key, format);
      return [format.format<Node>(values)].flat() as (Node | string)[];
    } catch (error) {
      // An operator's own catalogue has been through no check, and must not take a page down.
      if (!fallback) throw error;
      process.emitWarning(`The message ${key} in ${language} cannot be used, so it stays in English: ${error}`);
      messages.delete(key);
      return fallback.parts(key, values);
    }
  }

  function fromNow(date: Date): string {
    const distance = roundedDistance(date);
    if (distance) return relative.format(...distance);
    return translate(date.getTime() > Date.now() ? "common.inAMoment" : "common.justNow");
  }

  function written(value: Value): string | number {
    if (typeof value !== "object") return value;
    if (Array.isArray(value)) return lists.format(value.map(say));
    if ("fromNow" in value) return fromNow(new Date(value.fromNow));
    return "at" in value ? formatDate(new Date(value.at), value.style, value.timeZone, locale) : say(value);
  }

  function translate(key: MessageKey, values: Values = {}): string {
    const plain = Object.fromEntries(Object.entries(values).map(([name, value]) => [name, written(value)]));
    return parts(key, plain).join("");
  }

  function say(wording: Wording): string {
    return typeof wording === "string" ? wording : translate(wording.key, wording.values);
  }

  return Object.assign(translate, {
    language,
    direction: directionOf(language),
    parts,
    say,
    lists,
    compare: new Intl.Collator(locale, { numeric: true }).compare,
    unfilled: (catalogue: string) => ({
      ...fallback?.unfilled(catalogue),
      ...Object.fromEntries([...messages].filter(([key]) => key.startsWith(`${catalogue}.`))),
    }),
    date: (date: Date, style: DateStyle, timeZone: string) => formatDate(date, style, timeZone, locale),
    number: (number: number, options?: Intl.NumberFormatOptions) =>
      options ? number.toLocaleString(locale, options) : numbers.format(number),
    fromNow,
    languageName(tag: string): string {
      try {
        return languageNames.of(tag) ?? tag;
      } catch {
        return tag;
      }
    },
  });
}

const translators = new Map<string, Translator>();

export function translatorFor(language: string): Translator {
  const translator = translators.get(language) ?? makeTranslator(language);
  translators.set(language, translator);
  return translator;
}

/** For commands, logs and programs, which are always answered in English. */
export function inEnglish(wording: Wording): string {
  return typeof wording === "string" ? wording : translatorFor(SOURCE_LANGUAGE).say(wording);
}

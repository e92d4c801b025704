import type { DateStyle } from "../text/dates";
import type { MessageKey } from "./keys";

/** A message that is not yet in any language. It is plain JSON, so it can be stored or passed between threads. */
export interface Phrase {
  key: MessageKey;
  values?: Values;
}

/** Something to say. A string stands as it is: a person's own words, a server's answer, or a row of an older release. */
export type Wording = string | Phrase;

/** A date that is written out once the language is known. */
export interface DateValue {
  at: string;
  style: DateStyle;
  timeZone: string;
}

/** A date that is said as "3 days ago", counted from when it is said. */
interface FromNowValue {
  fromNow: string;
}

/** An array becomes a list, as in "a, b and c". */
export type Value = Wording | number | DateValue | FromNowValue | Wording[];
export type Values = Record<string, Value>;

export function phrase(key: MessageKey, values?: Values): Phrase {
  return values ? { key, values } : { key };
}

export function dateValue(date: Date, style: DateStyle, timeZone: string): DateValue {
  return { at: date.toISOString(), style, timeZone };
}

export function fromNowValue(date: Date): FromNowValue {
  return { fromNow: date.toISOString() };
}

export function isWording(value: unknown): value is Wording {
  return typeof value === "string" || (typeof value === "object" && value !== null && "key" in value);
}

type Part = Wording | null | undefined | false;

function joined(key: MessageKey, parts: Part[]): Wording {
  const [head = "", ...rest] = parts.filter((part): part is Wording => Boolean(part));
  return rest.reduce((first, second) => phrase(key, { first, second }), head);
}

/** Whole sentences, one after another. Not every language puts a space between them. */
export function sentences(...parts: Part[]): Wording {
  return joined("common.twoSentences", parts);
}

export function paragraphs(...parts: Part[]): Wording {
  return joined("common.twoParagraphs", parts);
}

export function lines(...parts: Part[]): Wording {
  return joined("common.twoLines", parts);
}

import { Refusal } from "../refusal";
import { timeZones } from "./dates";

interface TextRule {
  field: string;
  max: number;
  /** The message for an empty value. Without it, empty is allowed. */
  required?: string;
}

/** Checks text that a person typed, keeping its line breaks. */
export function typedText(value: string, { field, max, required }: TextRule): string {
  const text = value.trim();
  if (required && !text) throw new Refusal(required, field);
  if (text.length > max) throw new Refusal(`This has ${text.length} characters. Shorten it to ${max}.`, field);
  return text;
}

export function typedLine(value: string, rule: TextRule): string {
  return typedText(value.replace(/\s+/g, " "), rule);
}

/** Null when left empty. */
export function typedNumber(
  value: string,
  { field, min, max }: { field: string; min: number; max: number },
): number | null {
  if (!value.trim()) return null;
  const number = Number(value);
  if (Number.isInteger(number) && number >= min && number <= max) return number;
  throw new Refusal(`Enter a whole number from ${min} to ${max}.`, field);
}

export function typedTimeZone(typed: string): string {
  if (!timeZones().includes(typed)) throw new Refusal("Choose a time zone from the list.", "timeZone");
  return typed;
}

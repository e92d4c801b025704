import { decodeHTML } from "entities/decode";

// biome-ignore lint/suspicious/noControlCharactersInRegex: these, and terminal colour codes, are what is removed
const CONTROL = /[\0-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\ufeff\ufffe\uffff](?:(?<=\x1b)\[[\d;]{0,20}m)?/g;

/** Storable text, in which a control character that stands for a printable one is put right, not dropped. */
export function printable(text: string): string {
  const unix = text.includes("\r") ? text.replace(/\r\n?/g, "\n") : text;
  return unix.replace(CONTROL, meantCharacter).toWellFormed();
}

/** Most upper control characters are windows-1252 quotes and dashes that were once taken for Latin-1. */
function meantCharacter(control: string): string {
  const code = control.charCodeAt(0);
  const meant = code >= 0x80 && code <= 0x9f ? decodeHTML(`&#${code};`) : control;
  return meant === control ? "" : meant;
}

export function oneLine(text: string): string {
  return printable(text).replace(/\s+/g, " ").trim();
}

/** At most `length` code units, ending in an ellipsis after a whole word where there is one near. */
export function shorten(text: string, length: number): string {
  if (text.length <= length) return text;
  const space = text.lastIndexOf(" ", length - 1);
  const cut = text.slice(0, space > length * 0.7 ? space : length - 1);
  return `${cut.replace(/[\ud800-\udbff]$/, "").trimEnd()}…`;
}

const ESCAPES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };

export function escapeText(text: string): string {
  return text.replace(/[&<>]/g, (character) => ESCAPES[character] ?? character);
}

export function escapeAttribute(text: string): string {
  return text.replace(/[&<>"]/g, (character) => ESCAPES[character] ?? character);
}

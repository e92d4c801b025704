import { parse } from "csv-parse/sync";
import { phrase } from "@/lib/base/messages/wording";
import { Refusal } from "@/lib/base/refusal";
import { isAddress, looksLikeFeed } from "./addresses";
import { addEntry, detailsOf, type Entry, feedKeysOf, isKnownKey, plainKey } from "./entry";
import type { ListBuilder } from "./list-builder";
import { allOf } from "./list-builder";
import type { ListChoices } from "./types";

type Row = string[];

const SEPARATORS = ["\t", ";", ",", "|"];
const LENIENT = { relax_column_count: true, relax_quotes: true, skip_empty_lines: true, ltrim: true };

const isWholeAddress = (cell: string): boolean => isAddress(cell) && !/[\s"]/.test(cell);

/** Some files write their header as a comment. */
function withHeaderShown(text: string, delimiter: string): string {
  return text.replace(/^#+(.*)/gm, (line, rest: string) =>
    !rest.includes("://") && rest.split(delimiter).filter(isKnownKey).length > 1 ? rest : line,
  );
}

function split(text: string, delimiter: string): Row[] {
  // A quote that is never closed is an ordinary character.
  for (const quote of ['"', null]) {
    try {
      const rows: Row[] = parse(text, { ...LENIENT, delimiter, quote, comment: "#", comment_no_infix: true });
      return rows.map((row) => row.map((cell) => cell.trim())).filter((row) => row.some(Boolean));
    } catch (error) {
      if (quote === null) throw error;
    }
  }
  return [];
}

/** The rows, under the separator that sets most addresses apart. Null if the text is no table. */
export function rowsOf(written: string): Row[] | null {
  // A Markdown table has a rule under its header, and may put addresses in angle brackets.
  const text = written.replace(/^\|[-:| ]+$/gm, "").replace(/<(https?:[^\s<>]+)>/g, "$1");
  const [best] = SEPARATORS.filter((separator) => text.includes(separator))
    .map((separator) => split(withHeaderShown(text, separator), separator))
    .map((rows) => ({ rows, score: rows.filter((row) => row.length > 1 && row.some(isWholeAddress)).length }))
    .sort((a, b) => b.score - a.score);
  const linesWithAddress = text.split("\n").filter((line) => /^(?!\s*#).*:\/\//.test(line)).length;
  return best && best.score > linesWithAddress / 2 ? best.rows : null;
}

/** A title may stand above the header, so it is the row before the first address that has most familiar names. */
function headerIndex(rows: Row[]): number {
  const first = rows.findIndex((row) => row.some(isAddress));
  const column = rows[first]?.findIndex(isAddress) ?? 0;
  const scores = rows
    .slice(0, first)
    .map((row) => row.filter(isKnownKey).length + Number(Boolean(row[column]) && row.filter(Boolean).length > 1));
  return Math.max(0, ...scores) > 0 ? scores.lastIndexOf(Math.max(...scores)) : -1;
}

/** Columns without a familiar name are known by what they hold. The rest go by their numbers. */
function columnNames(header: Row, rows: Row[]): string[] {
  const width = rows.reduce((most, row) => Math.max(most, row.length), 0);
  const names = Array.from({ length: width }, (_, index) => header[index] || String(index + 1));
  const name = (meaning: string, fits: (cell: string) => boolean, mayRename: (index: number) => boolean): void => {
    const index = names.findIndex((each, at) => {
      const cells = rows.flatMap((row) => row[at] || []);
      return mayRename(at) && !isKnownKey(each) && cells.filter(fits).length > cells.length / 2;
    });
    if (index >= 0) names[index] = meaning;
  };
  const isSwitch = (cell: string): boolean => /^(?:true|false|yes|no|on|off|[01])$/i.test(cell);
  const isText = (cell: string): boolean => /\p{L}/u.test(cell) && !isAddress(cell) && !/^\S+@\S+$/.test(cell);
  // A column of numbers that only starts with 0 and 1 is no switch, nor is one that never says 1.
  const holdsOnlySwitches = (index: number): boolean =>
    rows.every((row) => !/^\d+$/.test(row[index] ?? "") || isSwitch(row[index] ?? "")) &&
    rows.some((row) => row[index] && row[index] !== "0");
  name("enabled", isSwitch, (index) => !header[index] && holdsOnlySwitches(index));
  if (!detailsOf(Object.fromEntries(names.map((each) => [each, "text"]))).name) name("name", isText, () => true);
  return names;
}

export function readTable(list: ListBuilder, rows: Row[], { feedKey }: ListChoices): void {
  const at = headerIndex(rows);
  const header = rows[at] ?? [];
  for (const row of rows.slice(0, Math.max(at, 0))) list.ignore(row.join(" "), phrase("moving.aboveHeader"));
  const body = rows.slice(at + 1).filter((row) => row.join() !== header.join());
  const names = columnNames(header, body);
  const keys = names.map((name, index) => (names.indexOf(name) === index ? name : String(index + 1)));
  const entries = body.map((row): Entry => Object.fromEntries(row.map((cell, index) => [keys[index], cell])));
  const feedKeys = feedKeysOf(entries, keys[Number(feedKey) - 1] ?? feedKey);
  if (feedKeys.length === 0)
    throw new Refusal(phrase("moving.noSuchColumn", { column: feedKey ?? "", columns: allOf(keys) }));
  for (const entry of entries) {
    const others = Object.entries(entry).filter(([key]) => !isKnownKey(key) && !feedKeys.includes(plainKey(key)));
    const site = others.map(([, cell]) => cell).find((cell) => isAddress(cell) && !looksLikeFeed(cell));
    addEntry(list, entry, feedKeys, { site: at < 0 && isAddress(site) ? site : undefined });
  }
}

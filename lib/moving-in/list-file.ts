import { readFile } from "node:fs/promises";
import { Refusal } from "@/lib/base/refusal";
import { decode } from "@/lib/feeds/decode";
import { drupalRow } from "./lists/drupal";
import { readDatabase, readMemberList } from "./lists/read-list";
import { DRUPAL_OPENING } from "./lists/recognise";
import type { ListChoices, MemberList } from "./lists/types";
import { isSqlite } from "./pluto-file";
import { filesIn, linesOf, openingOf, statOf } from "./source-files";

export async function isDrupalExport(file: string): Promise<boolean> {
  return DRUPAL_OPENING.test(decode(await openingOf(file)).text.trimStart());
}

/** The rows of a Drupal export other than its posts, which may be too many to hold. */
export async function drupalMemberLines(path: string): Promise<string[]> {
  const lines: string[] = [];
  for await (const file of filesIn(path)) {
    if (!(await isDrupalExport(file))) continue;
    for await (const line of linesOf(file)) {
      const row = drupalRow(line);
      if (row ? !("iid" in row) : !line.includes('"iid"')) lines.push(line);
    }
  }
  return lines;
}

/** The members in a list, in Pluto's database, or in a Drupal export, which may be a folder. */
export async function readListAt(path: string, choices: ListChoices): Promise<MemberList> {
  const stats = await statOf(path);
  // A pipe can be read only once, so it is not looked into first.
  if (stats.isFile() && isSqlite(await openingOf(path))) return readDatabase(path, choices);
  const isExport = stats.isDirectory() || (stats.isFile() && !choices.format && (await isDrupalExport(path)));
  if (!isExport) return readMemberList(await readFile(path), choices);
  const lines = await drupalMemberLines(path);
  if (lines.length === 0)
    // Only an operator reads this.
    throw new Refusal(
      `${path} holds no feeds exported from Drupal. Name the list’s file, or use import-posts for posts.`,
    );
  return readMemberList(Buffer.from(lines.join("\n")), { ...choices, format: "drupal" });
}

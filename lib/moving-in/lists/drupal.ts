import { phrase } from "@/lib/base/messages/wording";
import { Refusal } from "@/lib/base/refusal";
import { LIMITS } from "@/lib/feeds/limits";
import { type Entry, isEntry } from "./entry";
import { type ListBuilder, lineOf } from "./list-builder";

/** One line of the export that docs/moving-in.md describes, or null if it is none. */
export function drupalRow(line: string): Entry | null {
  try {
    const row: unknown = JSON.parse(line);
    return isEntry(row) && ("fid" in row || "cid" in row) ? row : null;
  } catch {
    return null;
  }
}

export function textAt(row: Entry, key: string): string {
  return String(row[key] ?? "");
}

export function numberAt(row: Entry, key: string): number | undefined {
  return /^[1-9]\d{0,8}$/.test(textAt(row, key)) ? Number(row[key]) : undefined;
}

/** Reads the rows of Drupal's feeds, its categories and the table that joins them, in any order. */
export function readDrupal(list: ListBuilder, text: string): void {
  const rows: Entry[] = [];
  for (const line of text.split("\n").filter((each) => each.trim())) {
    const row = drupalRow(line);
    if (!row) throw new Refusal(phrase("moving.notDrupalRow", { line: line.slice(0, 80) }));
    if ("iid" in row) list.setAside(row, phrase("moving.inOldPost"));
    else rows.push(row);
  }
  const names = new Map<number | undefined, string>();
  for (const row of rows.filter((each) => !("fid" in each))) {
    const [name, oldNumber] = [lineOf(textAt(row, "title"), LIMITS.nameLength), numberAt(row, "cid")];
    if (!name || !oldNumber) list.skip(JSON.stringify(row), phrase("moving.categoryIncomplete"));
    else list.categories.push({ name, oldNumber, description: lineOf(textAt(row, "description"), 500) ?? "" });
    if (name) names.set(oldNumber, name);
    list.setAside(row, phrase("moving.inCategoryDescription"));
  }
  const joins = rows.filter((row) => "fid" in row && "cid" in row);
  for (const row of rows.filter((each) => "url" in each)) {
    const oldNumber = numberAt(row, "fid");
    const own = joins.filter((join) => numberAt(join, "fid") === oldNumber);
    list.add({
      feed: textAt(row, "url"),
      name: textAt(row, "title"),
      site: textAt(row, "link"),
      description: textAt(row, "description"),
      categories: own.flatMap((join) => names.get(numberAt(join, "cid")) ?? []),
      // Drupal 8 stores the picture's address, and Drupal 7 a piece of HTML that shows it.
      face: /src="([^"]+)"|^(https?:\S+)$/.exec(textAt(row, "image"))?.slice(1).find(Boolean),
      oldNumber,
    });
  }
}

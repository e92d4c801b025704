import { inEnglish } from "@/lib/base/messages/translator";
import { counted } from "@/lib/base/text/count";
import { shorten } from "./text";
import type { Entry, Feed } from "./types";

/** A JSON Feed of every entry in document order, with the date that the feed states. */
export function jsonReport(feed: Feed): object {
  return {
    version: "https://jsonfeed.org/version/1.1",
    title: feed.title ?? "",
    home_page_url: feed.siteUrl ?? undefined,
    description: feed.description ?? undefined,
    icon: feed.iconUrl ?? undefined,
    language: feed.language ?? undefined,
    _orrery: {
      format: feed.format,
      encoding: feed.encoding,
      complete: feed.complete,
      repairs: feed.repairs.map(inEnglish),
      skipped: feed.skipped.map(({ position, reason }) => ({ position, reason: inEnglish(reason) })),
    },
    items: feed.entries.map(jsonItem),
  };
}

function jsonItem(entry: Entry, index: number): object {
  return {
    id: entry.id ?? entry.url ?? `entry-${index + 1}`,
    url: entry.url ?? undefined,
    title: entry.title ?? undefined,
    date_published: entry.date?.toISOString(),
    authors: entry.authors.map((name) => ({ name })),
    tags: entry.tags,
    language: entry.language ?? undefined,
    summary: entry.body.teaser,
    content_html: entry.body.html,
    attachments: entry.attachments.map(({ url, mimeType, bytes }) => ({
      url,
      mime_type: mimeType,
      size_in_bytes: bytes ?? undefined,
    })),
    _orrery: { direction: entry.direction, source: entry.source ?? undefined, left_out: entry.body.leftOut },
  };
}

const ENTRIES_SHOWN = 10;

/** What was found and repaired, as lines for a person. */
export function textReport(feed: Feed): string[] {
  const { entries } = feed;
  const more = entries.length - ENTRIES_SHOWN;
  const skipped = feed.skipped.map(({ position, reason }) => `Entry ${position}: ${inEnglish(reason)}`);
  return [
    [feed.title ?? "(no title)", feed.siteUrl].filter(Boolean).join("  "),
    `${feed.format} in ${feed.encoding}, ${counted(entries.length, "entry", "entries")}`,
    ...section("Repaired", feed.repairs.map(inEnglish)),
    ...section("Skipped", skipped),
    ...section("Left out, with a link to the original", entries.flatMap(leftOutLine)),
    ...section("Worth fixing", advice(entries)),
    ...section("Entries", [
      ...entries.slice(0, ENTRIES_SHOWN).map(entryLine),
      ...(more > 0 ? [`and ${more} more`] : []),
    ]),
  ];
}

function section(heading: string, lines: string[]): string[] {
  return lines.length > 0 ? [`${heading}:`, ...lines.map((line) => `  ${line}`)] : [];
}

function entryLine({ date, title, authors, body }: Entry): string {
  const when = date ? `${date.toISOString().slice(0, -8).replace("T", " ")} UTC` : "no date";
  const what = title ?? `(untitled) ${shorten(body.teaser.replaceAll("\n", " "), 60)}`;
  return `${when.padEnd(20)}  ${what}${authors.length > 0 ? ` (${authors.join(", ")})` : ""}`;
}

function leftOutLine({ title, body }: Entry, index: number): string[] {
  const what = [...new Set(body.leftOut)].join(", ");
  return what ? [`Entry ${index + 1}${title ? `, “${title}”` : ""}: ${what}`] : [];
}

function advice(entries: Entry[]): string[] {
  const uses = new Map<string | null, number>();
  for (const { id } of entries) uses.set(id, (uses.get(id) ?? 0) + 1);
  const faults: [string, (entry: Entry) => boolean][] = [
    ["No date, so placed by when the planet first sees them", ({ date }) => !date],
    ["No link for readers to follow", ({ url }) => !url],
    ["An id that another entry has too", ({ id }) => id !== null && uses.get(id) !== 1],
    ["No text", ({ body, attachments }) => !body.html && attachments.length === 0],
  ];
  return faults.flatMap(([fault, applies]) => {
    const count = entries.filter(applies).length;
    return count > 0 ? [`${fault}: ${count} of ${entries.length} entries.`] : [];
  });
}

import { type Phrase, phrase } from "@/lib/base/messages/wording";
import { cleanBody } from "../clean";
import { sourceHtml } from "../clean/source";
import { believedLanguage, directionOf } from "../language";
import { LIMITS } from "../limits";
import { withoutTracking } from "../links";
import { escapeText, oneLine, printable, shorten } from "../text";
import type { BodyContext, Entry, Feed, Repairs } from "../types";
import { overLimit } from "../unreadable";
import { parseDate } from "./dates";
import type { DraftEntry, DraftFeed } from "./draft";
import { isStandIn } from "./stand-in-dates";
import { creditSources } from "./upstream";

/** Holds every field to its limit and cleans each body. A bad entry costs that entry only. */
export function finishFeed(draft: DraftFeed, encoding: string, repairs: Repairs): Feed {
  const entries: Entry[] = [];
  const skipped: Feed["skipped"] = [];
  let cleanedLength = 0;
  for (const [index, entry] of creditSources(draft).entries()) {
    const finished = entry ? finishOrExplain(entry, repairs) : phrase("feeds.entryIsNone");
    if ("key" in finished) {
      skipped.push({ position: index + 1, reason: finished });
      continue;
    }
    entries.push(finished);
    cleanedLength += finished.body.html.length;
    if (cleanedLength > LIMITS.cleanedFeedLength) throw overLimit("feeds.overCleanedText", LIMITS.cleanedFeedLength);
  }
  return {
    format: draft.format,
    encoding,
    title: shorten(draft.title, LIMITS.titleLength) || null,
    description: shorten(draft.description, LIMITS.descriptionLength) || null,
    siteUrl: draft.siteUrl && withoutTracking(draft.siteUrl),
    iconUrl: draft.iconUrl,
    language: draft.language,
    meLinks: draft.meLinks,
    olderUrl: draft.olderUrl,
    hubLinks: draft.hubLinks,
    complete: draft.complete && skipped.length === 0,
    entries,
    repairs: Array.from(repairs, (repair) => (typeof repair === "string" ? phrase(repair) : repair)),
    skipped,
  };
}

/** Inline pictures have a limit of their own. */
function textLength(content: string): number {
  return (content.length > LIMITS.bodyLength ? content.replace(/["']data:image\/[^"'<>]*/g, "") : content).length;
}

/** Gives the reason in place of an entry that cannot be read. */
export function finishOrExplain(draft: DraftEntry, repairs: Repairs): Entry | Phrase {
  if (draft.title.length + textLength(draft.original.content) > LIMITS.bodyLength)
    return phrase("feeds.entryTooLong", { limit: LIMITS.bodyLength });
  if (draft.original.content.length > LIMITS.bodyTags && draft.original.content.split("<").length > LIMITS.bodyTags)
    return phrase("feeds.entryTooManyTags", { limit: LIMITS.bodyTags });
  try {
    return finishEntry(draft, repairs);
  } catch (error) {
    return phrase("feeds.entryUnreadable", { error: String(error) });
  }
}

function finishEntry(draft: DraftEntry, repairs: Repairs): Entry {
  const { title, language, source } = draft;
  const id = oneLine(draft.id ?? "");
  const distinct = new Map(draft.attachments.map((attachment) => [attachment.url, attachment]));
  const attachments = [...distinct.values()].slice(0, LIMITS.attachments);
  const url = draft.url && withoutTracking(draft.url);
  const { original, body } = withWholeTitle(draft, { title: shorten(title, LIMITS.titleLength), url, attachments });
  return {
    // A clipped id might equal another's, so one that is too long counts as none.
    id: id && id.length <= LIMITS.idLength ? id : null,
    url,
    title: shorten(title, LIMITS.titleLength) || null,
    authors: distinctNames(draft.authors, LIMITS.authors),
    tags: distinctNames(draft.tags, LIMITS.tags),
    ...dateOf(draft, repairs),
    language: believedLanguage(language, body.teaser || title),
    direction: directionOf(`${title} ${body.teaser}`, language),
    source: source && { ...source, name: shorten(source.name, LIMITS.nameLength) },
    attachments,
    original,
    body,
  };
}

/** A title that will be shortened opens the body, unless the body says the same already. */
function withWholeTitle(
  { title, original: stated }: DraftEntry,
  context: BodyContext,
): Pick<Entry, "original" | "body"> {
  const original = { ...stated, content: printable(stated.content) };
  const body = cleanBody(original, context);
  if (title.length <= LIMITS.titleLength || oneLine(body.text).startsWith(title)) return { original, body };
  const whole = { ...original, content: `<p>${escapeText(title)}</p>${sourceHtml(original)}`, type: "html" as const };
  return { original: whole, body: cleanBody(whole, context) };
}

function distinctNames(names: string[], limit: number): string[] {
  const distinct = new Map<string, string>();
  for (const name of names) {
    const short = shorten(name, LIMITS.nameLength);
    if (short && distinct.size < limit && !distinct.has(short.toLowerCase())) distinct.set(short.toLowerCase(), short);
  }
  return [...distinct.values()];
}

function dateOf({ dates, language }: DraftEntry, repairs: Repairs): Pick<Entry, "date" | "standInDate"> {
  let standInDate = false;
  for (const written of dates.slice(0, 5)) {
    const date = parseDate(written, language, repairs);
    if (isStandIn(written, date)) {
      standInDate = true;
      repairs.add("feeds.repairStandInDates");
    } else if (date) return { date, standInDate: false };
    else repairs.add("feeds.repairUnreadableDates");
  }
  return { date: null, standInDate };
}

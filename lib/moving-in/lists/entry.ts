// One member, from a row, a section or an object, whatever its keys are called.

import type { PostFilter } from "@/db/schema/blogs";
import { phrase, type Wording } from "@/lib/base/messages/wording";
import { Refusal } from "@/lib/base/refusal";
import { fold } from "@/lib/base/text/words";
import { isAddress, looksLikeFeed } from "./addresses";
import { type ListBuilder, NO_SUCH_SETTING, type WrittenBlog } from "./list-builder";
import { looseFilters, plutoFilters } from "./patterns";
import { FLAGS } from "./types";

export type Entry = Record<string, unknown>;

const words = (text: string): string[] => text.split(/\s+/);

/** Each thing that is read, with its usual keys as `plainKey` spells them, the likeliest first. */
const KEYS = {
  name: words(`name title blogname blogtitle feedname feedtitle sitename displayname fullname text label
    author authorname member owner blogger blog nom nombre nome titel titre nick`),
  site: words("link site siteurl htmlurl website websiteurl homepage home web blogurl blog url uri href"),
  description: words("description desc subtitle about"),
  categories: words("category categories group groups folder section tags tag topic topics kategorie"),
  language: words("language lang locale location"),
  face: words("face avatar hackergotchi logo image icon picture photo avatarurl imageurl logourl"),
  on: words(
    "enabled enable active isactive isenabled on status state approved published visible aktiv actif activo 有効",
  ),
  off: words(
    "disabled disable isdisabled inactive paused ispaused off hidden skip ignore archived dead draft defunct isdefunct isdown",
  ),
  require: words("filter regexp regex match includekeywords keeplistrules"),
  exclude: words("exclude excludekeywords blocklistrules"),
  includes: words("includes include"),
  nameParts: words("firstname givenname lastname familyname surname"),
  requireTags: words("requirecategories requiretags filtercategories filtertags"),
};
const READ = new Set(Object.values(KEYS).flat());
const FEED_KEY =
  /^(?:blog|site)?(?:feed|rss2?|atom|xml|(?:rss|atom|json)feed|feedrss|flux|fluxrss)(?:url|uri|link|href|address|adresse)?$|^(?:url|link)(?:feed|rss)$/;
/** These hold the feed in some lists and the site in others. */
const ADDRESS_KEYS = words("url uri href address source src link");
const NO = /^(?:0(?:[.,]0+)?(?:e[+-]?0+)?|false|f|no|n|off|falsch|faux|falso|nein|non|nee)$/i;
const STOPPED = /^(?:disabled|inactive|paused|dead|retired|archived|removed|suspended|pending|rejected|draft)$/i;

/** The same for `Feed URL`, `feed_url` and `feedUrl`. */
export function plainKey(key: string): string {
  return fold(key).replace(/[^\p{L}\p{N}]/gu, "");
}

export function isFeedKey(key: string): boolean {
  return FEED_KEY.test(plainKey(key));
}

export function isKnownKey(key: string): boolean {
  return READ.has(plainKey(key)) || isFeedKey(key) || ADDRESS_KEYS.includes(plainKey(key));
}

export function isEntry(value: unknown): value is Entry {
  return typeof value === "object" && value !== null && !Array.isArray(value) && !(value instanceof Date);
}

function textsOf(value: unknown): string[] {
  if (Array.isArray(value)) return value.flatMap(textsOf);
  if (isEntry(value)) return textsOf(value.name ?? value.title);
  return value === null || value === undefined ? [] : [String(value).trim()].filter(Boolean);
}

function valuesOf(entry: Entry, keys: string[]): string[][] {
  const byKey = new Map(Object.entries(entry).map(([key, value]) => [plainKey(key), value]));
  return keys.map((key) => textsOf(byKey.get(key))).filter((texts) => texts.length > 0);
}

/** The keys under which these entries have their feeds, the likeliest first. */
export function feedKeysOf(entries: Entry[], chosen?: string): string[] {
  const tally = new Map<string, number>();
  for (const [key, value] of entries.flatMap((entry) => Object.entries(entry)))
    if (isAddress(value)) tally.set(plainKey(key), (tally.get(plainKey(key)) ?? 0) + Number(looksLikeFeed(value)));
  if (chosen) return tally.has(plainKey(chosen)) ? [plainKey(chosen)] : [];
  const feedsUnder = (key: string | undefined): number => tally.get(key ?? "") ?? -1;
  const keys = [...tally.keys()]
    .filter((key) => !KEYS.face.includes(key))
    .sort((a, b) => feedsUnder(b) - feedsUnder(a));
  if (keys.some(isFeedKey)) return keys.filter(isFeedKey);
  const tied = keys.filter((key) => feedsUnder(key) === feedsUnder(keys[0]));
  const usual = ADDRESS_KEYS.find((key) => tied.includes(key));
  if (usual || tied.length <= 1) return usual ? [usual] : tied;
  const choices = tied.reduce<Wording>(
    (first, second) => (first ? phrase("moving.eitherName", { first, second }) : second),
    "",
  );
  throw new Refusal(phrase("moving.whichFeedKey", { keys: choices, ...FLAGS }));
}

function filtersOf(entry: Entry): PostFilter[] {
  const all = (what: keyof typeof KEYS): string[] => valuesOf(entry, KEYS[what]).flat();
  const tags = all("requireTags").flatMap((text) => text.split(/\s*,\s*/));
  return [
    ...looseFilters("require", all("require")),
    ...plutoFilters(all("includes").join(",")),
    ...tags.map((value) => ({ effect: "require", field: "tag", value }) as const),
    ...looseFilters("exclude", all("exclude")),
  ];
}

export function isSwitchedOff(entry: Entry): boolean {
  const [on, off] = [valuesOf(entry, KEYS.on).flat(), valuesOf(entry, KEYS.off).flat()];
  return on.some((text) => NO.test(text) || STOPPED.test(text)) || off.some((text) => !NO.test(text));
}

/** What an entry says of its blog, apart from the feed. It has no key for what the entry leaves unsaid. */
export function detailsOf(entry: Entry, feed = ""): Partial<WrittenBlog> {
  const first = (what: keyof typeof KEYS, fits: (text: string) => boolean = Boolean): string | undefined =>
    valuesOf(entry, KEYS[what]).flat().find(fits);
  const filters = filtersOf(entry);
  const details: Partial<WrittenBlog> = {
    name: first("name", (text) => !/^https?:/i.test(text)) ?? (valuesOf(entry, KEYS.nameParts).join(" ") || undefined),
    site: first("site", (text) => isAddress(text) && text !== feed),
    description: first("description"),
    categories: valuesOf(entry, KEYS.categories)[0]?.flatMap((text) => text.split(/[,;|]/)),
    // Some planets keep a language under "location", and others a town.
    language: first("language", (text) => /^[a-z]{2}(?:[-_][a-z]{2,4})?$/i.test(text)),
    face: first("face"),
    filters: filters.length > 0 ? filters : undefined,
    paused: isSwitchedOff(entry) || undefined,
  };
  return Object.fromEntries(Object.entries(details).filter(([, value]) => value !== undefined));
}

/** Adds an entry. `given` is what its place in the file says of it, such as a heading. */
export function addEntry(list: ListBuilder, entry: Entry, feedKeys: string[], given: Partial<WrittenBlog> = {}): void {
  const stated = valuesOf(entry, feedKeys).flat();
  const elsewhere = valuesOf(entry, ADDRESS_KEYS).flat().filter(isAddress).find(looksLikeFeed);
  const feed = stated.find(isAddress) ?? given.feed ?? elsewhere ?? stated[0] ?? "";
  const blog = { ...given, ...detailsOf(entry, feed), feed };
  const unusable = Object.keys(entry).filter((key) => KEYS.require.includes(plainKey(key)) && isEntry(entry[key]));
  if (unusable.length > 0) list.ignore(blog.name ?? feed, phrase("moving.filterIsNoPattern"));
  list.add({ ...blog, handPicked: unusable.length > 0 });
  list.setAside(
    entry,
    blog.name ? phrase("moving.furtherAddressOf", { name: blog.name }) : phrase("moving.furtherAddress"),
  );
  for (const key of Object.keys(entry))
    if (!isKnownKey(key) && !feedKeys.includes(plainKey(key))) list.ignore(key, NO_SUCH_SETTING);
}

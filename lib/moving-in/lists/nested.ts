// Finds the members in parsed YAML, JSON or TOML by their shape.

import { phrase } from "@/lib/base/messages/wording";
import { Refusal } from "@/lib/base/refusal";
import { isAddress, looksLikeFeed } from "./addresses";
import { addEntry, detailsOf, type Entry, feedKeysOf, isEntry, isFeedKey, isKnownKey, plainKey } from "./entry";
import { type ListBuilder, someOf, type WrittenBlog } from "./list-builder";
import type { ListChoices } from "./types";
import { FLAGS } from "./types";

/** Entries that stand side by side in the file. */
interface Group {
  path: string[];
  entries: { entry: Entry; given: Partial<WrittenBlog> }[];
}

type Given = Partial<WrittenBlog>;

const MEMBERS = /(?:feed|blog|blogger|blogroll|member|source|subscription|channel|rss|atom)(?:s|list|urls)?$/;
const CONTAINERS = /^(?:planet|data|items|entries|list|urls|sites|people|authors|config|params|extra|active|enabled)$/;
const SWITCHED_OFF = /^(?:disabled|inactive|paused|dead|retired|archived|former)/;
const SETTINGS =
  /^(?:site|planet|settings|config|meta|metadata|output|options|general|global|defaults?|social|self(?:link|url)?)$/;
const PARTS = /^(?:blog|site|website|links|urls|socials?|contact|profile|fields|attributes)$/;
const LANGUAGE = /^[a-z]{2}(?:[-_][A-Z]{2})?$/;
const MAX_DEPTH = 20;

const hasAddress = (entry: Entry): boolean => Object.values(entry).some(isAddress);
const hasOwnFeed = (entry: Entry): boolean =>
  Object.entries(entry).some(([key, value]) => isFeedKey(key) && isAddress(value));
const holdsMembers = (key: string): boolean => MEMBERS.test(plainKey(key));

/** An item of a list as an entry: an object, a bare address, a row of values, or an address with its details. */
function asEntry(item: unknown): Entry | null {
  if (isAddress(item)) return { url: item };
  if (Array.isArray(item)) {
    const addresses = item.filter(isAddress);
    const name = item.find((value) => typeof value === "string" && !isAddress(value));
    const isRow = name !== undefined && addresses.length > 0 && addresses.length <= 2;
    const url = addresses.find(looksLikeFeed) ?? addresses[0];
    return isRow ? { name, url, site: addresses.find((address) => address !== url) } : null;
  }
  if (!isEntry(item)) return null;
  const [only, ...others] = Object.entries(item);
  if (only && others.length === 0 && !isKnownKey(only[0])) return pairAsEntry(...only);
  return withFeedLifted(withPartsLifted(item));
}

/** A list such as `[{ type: "rss", url }]`, as an object by type. */
function linksByType(value: unknown): unknown {
  if (!Array.isArray(value) || !value.every(isEntry)) return value;
  return Object.fromEntries(value.map((link) => [link.type ?? link.rel ?? link.name, link.url ?? link.href]));
}

/** A member's feed may be one level down, as in `blog: { url, feed }`, or be given for each language. */
function withPartsLifted(entry: Entry): Entry {
  if (hasOwnFeed(entry)) return entry;
  for (const [key, value] of Object.entries(entry)) {
    const { [key]: _, ...rest } = entry;
    const part = PARTS.test(plainKey(key)) && linksByType(value);
    if (isEntry(part) && hasOwnFeed(part) && innerFeeds(entry).length === 0) return { ...part, ...rest };
    const byLanguage = holdsMembers(key) && isEntry(value) ? Object.entries(value) : [];
    if (byLanguage.length > 0 && byLanguage.every(([code, url]) => LANGUAGE.test(code) && isAddress(url)))
      return { ...rest, feeds: byLanguage.map(([language, url]) => ({ language, url })) };
  }
  return entry;
}

/** Some lists write `feed: { url: … }`. */
function withFeedLifted(entry: Entry): Entry {
  const [key, inner] = Object.entries(entry).find(([name, value]) => isFeedKey(name) && isEntry(value)) ?? [];
  const address = isEntry(inner) && Object.values(inner).find(isAddress);
  return key && address ? { ...inner, url: undefined, ...entry, [key]: address } : entry;
}

/** A key and its value as an entry, where the key is the member's name or its address. */
function pairAsEntry(key: string, value: unknown): Entry | null {
  if (isAddress(key)) return isEntry(value) ? { feed: key, ...value } : { url: key, name: value };
  if (isAddress(value)) return { name: key, url: value };
  const entry = isEntry(value) && withFeedLifted(detailsOf(value).name ? withPartsLifted(value) : value);
  if (!entry || !(hasAddress(entry) || innerFeeds(entry).length > 0)) return null;
  return detailsOf(entry).name ? entry : { name: key, ...entry };
}

/** The keys under which a person or a folder has a list of feeds. */
function innerFeeds(entry: Entry): string[] {
  return Object.keys(entry).filter((key) => {
    const value = entry[key];
    return Array.isArray(value) && holdsMembers(key) && value.some((item) => hasAddress(asEntry(item) ?? {}));
  });
}

/** What a key above some members says of them. */
function givenByKey(key: string, given: Given): Given {
  if (SWITCHED_OFF.test(plainKey(key))) return { ...given, paused: true };
  return holdsMembers(key) || CONTAINERS.test(plainKey(key)) ? given : { ...given, categories: [key] };
}

/** An object with feeds inside is a person if they have no names of their own, and otherwise a folder. */
function givenByParent(parent: Entry, children: unknown, given: Given): Given {
  const { name, ...details } = detailsOf(parent);
  const isPerson = [children].flat().every((child) => !detailsOf(asEntry(child) ?? {}).name);
  if (isPerson) return { ...given, ...details, name: name ?? given.name };
  return { ...given, ...(name && { categories: [name] }), ...details, description: undefined };
}

function findGroups(root: unknown): Group[] {
  const groups = new Map<string, Group>();
  let kept = 0;

  function collect(entry: Entry, path: string[], given: Given): void {
    const inner = innerFeeds(entry);

    const before = kept;
    if (!hasOwnFeed(entry) && (inner.length > 0 || !hasAddress(entry)))
      for (const [key, value] of Object.entries(entry)) walk(value, [...path, key], givenByParent(entry, value, given));
    // What holds no members is one itself.
    if (kept === before) keep(entry, path, given);
  }

  function keep(entry: Entry, path: string[], given: Given): void {
    const group = groups.get(path.join(".")) ?? { path, entries: [] };
    groups.set(path.join("."), group);
    group.entries.push({ entry, given });
    kept += 1;
  }

  function walk(node: unknown, path: string[], given: Given): void {
    if (path.length > MAX_DEPTH) return;
    if (Array.isArray(node)) {
      for (const item of node) {
        const entry = asEntry(item) ?? (typeof item === "string" && node.some(isAddress) ? { url: item } : null);
        if (entry) collect(entry, path, given);
        else walk(item, path, given);
      }
    } else if (isEntry(node)) {
      const pairs = Object.entries(node);
      // An object with keys such as "title" and "url" describes one thing. Other keys are members' names.
      const describesOne = pairs.some(([key, value]) => isKnownKey(key) && typeof value !== "object");
      for (const [key, value] of pairs) {
        const isHeading = holdsMembers(key) && isEntry(value) && !detailsOf(value).name && !isAddress(value.url);
        const isSetting = SETTINGS.test(plainKey(key)) || (describesOne && !isEntry(value) && !isAddress(key));
        const entry = isHeading || isSetting ? null : pairAsEntry(key, value);
        if (entry) collect(entry, path, given);
        else walk(value, [...path, key], givenByKey(key, given));
      }
    }
  }

  walk(root, [], {});
  return [...groups.values()].filter(({ entries }) => entries.some(({ entry }) => hasAddress(entry)));
}

function isPlainlyMembers({ path, entries }: Group): boolean {
  const pairs = entries.map(({ entry }) => Object.entries(entry).filter(([, value]) => isAddress(value)));
  if (pairs.flat().some(([key]) => isFeedKey(key)) || holdsMembers(path.at(-1) ?? "")) return true;
  const withFeed = pairs.filter((own) => own.some(([, value]) => looksLikeFeed(String(value))));
  const isNavigation = path.some((key) => /nav|menu|links$|social|footer|header/.test(plainKey(key)));
  return !isNavigation && withFeed.length >= entries.length / 2;
}

/** A lone object under a key such as "feeds" may set up the planet's own feeds. */
function mayBeSettings({ entries }: Group): boolean {
  return entries.length === 1 && /^(?:feeds?|rss|atom)$/i.test(String(entries[0]?.entry.name));
}

function chooseGroups(groups: Group[], part: string | undefined): Group[] {
  const places = someOf(groups.map(({ path }) => path.join(".") || phrase("moving.theTop")));
  if (part) {
    const isUnder = ({ path }: Group): boolean =>
      `.${path.join(".")}.`.toLowerCase().includes(`.${part.toLowerCase()}.`);
    if (!groups.some(isUnder)) throw new Refusal(phrase("moving.nothingUnderPart", { part, places }));
    return groups.filter(isUnder);
  }
  const plain = groups.filter(
    (group) => !mayBeSettings(group) && (isPlainlyMembers(group) || group.path.slice(0, -1).some(holdsMembers)),
  );
  if (plain.length > 0 || groups.length <= 1) return plain.length > 0 ? plain : groups;
  throw new Refusal(phrase("moving.whichPart", { places, ...FLAGS }));
}

export function readNested(list: ListBuilder, root: unknown, { part, feedKey }: ListChoices): void {
  const groups = findGroups(root);
  const chosen = chooseGroups(groups, part);
  for (const { entries } of chosen) {
    const feedKeys = feedKeysOf(
      entries.map(({ entry }) => entry),
      feedKey,
    );
    // A key over the only list is that list's name, and no category.
    const isOnlyKey = (given: Given): boolean =>
      chosen.length === 1 && Boolean(chosen[0]?.path.includes(given.categories?.[0] ?? ""));
    for (const { entry, given } of entries)
      addEntry(list, entry, feedKeys, isOnlyKey(given) ? { ...given, categories: [] } : given);
  }
  for (const { path, entries } of groups.filter((group) => !chosen.includes(group))) {
    const reason = phrase("moving.otherPart", { part: path.join("."), ...FLAGS });
    list.setAside(entries, reason);
    // A feed's address need not look like one, so the place is named as well.
    if (path.length > 0) list.ignore(path.join("."), reason);
  }
  if (!isEntry(root)) return;
  list.planetName = detailsOf(root).name;
  const settings = Object.entries(root).filter(([key]) => isKnownKey(key) || SETTINGS.test(plainKey(key)));
  const values = settings.flatMap(([, value]) => (isEntry(value) ? Object.values(value) : [value]));
  list.setAside(values.filter(isAddress), phrase("moving.oldPlanetsSetting"));
}

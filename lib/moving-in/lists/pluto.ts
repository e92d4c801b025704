import type { PostFilter } from "@/db/schema/blogs";
import { webUrl } from "@/lib/feeds/links";
import { parseIni } from "./ini";
import { ListBuilder } from "./list-builder";
import type { MemberList } from "./types";

/** Each thing that is read, with the keys that Pluto accepts for it. */
const KEYS = {
  feed: ["feed", "feed_url", "xml_url"],
  name: ["title", "name"],
  site: ["link", "url"],
  face: ["avatar", "face"],
  language: ["language", "lang", "location"],
  require: ["includes", "include"],
  exclude: ["excludes", "exclude"],
};
const READ = new Set(Object.values(KEYS).flat());

function read(settings: Map<string, string> | undefined, what: keyof typeof KEYS): string | undefined {
  return KEYS[what].map((key) => settings?.get(key)).find(Boolean);
}

export function readPluto(text: string): MemberList {
  const { sections, strays } = parseIni(text, "pluto");
  const [planet, ...blogs] = sections;
  const list = new ListBuilder();
  for (const stray of strays) list.skip(stray, "This line is no [heading] or setting.");
  for (const { settings } of sections)
    for (const key of settings.keys()) if (!READ.has(key)) list.ignore(key, "Orrery has no such setting.");

  for (const { name, settings } of blogs) {
    const face = read(settings, "face");
    const faceUrl = webUrl(face, read(planet?.settings, "site"));
    if (face && !faceUrl)
      list.ignore(face, "A face needs a full address, or a link at the top of the file to find it by.");
    list.add({
      feed: read(settings, "feed") ?? "",
      name: read(settings, "name") ?? name,
      site: read(settings, "site"),
      // Some planets keep a language under "location", and others a town.
      language: read(settings, "language")?.match(/^[a-z]{2}(?:[-_][a-zA-Z]{2})?$/)?.[0],
      faceUrl,
      filters: [...filtersOf(settings, "require"), ...filtersOf(settings, "exclude")],
    });
  }
  return list.toList("Pluto", read(planet?.settings, "name"));
}

function filtersOf(settings: Map<string, string>, effect: PostFilter["effect"]): PostFilter[] {
  const words = read(settings, effect)?.split(/[,|]/) ?? [];
  return words.filter((word) => word.trim()).map((word) => ({ effect, field: "word", value: word.trim() }));
}

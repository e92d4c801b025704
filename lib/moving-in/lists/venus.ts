import type { PostFilter } from "@/db/schema/blogs";
import { webUrl } from "@/lib/feeds/links";
import { parseIni, type Section } from "./ini";
import { ListBuilder } from "./list-builder";
import { wordsOfPattern } from "./patterns";
import type { MemberList } from "./types";

const READ = /^(?:name|link|face|description|category|language|filter|exclude|content_type)$/;
const REASONS: [RegExp, string][] = [
  [/^filter/, "Filter programs are not run. Give each blog word, tag or author filters instead."],
  [/^(?:owner_|items_per|days_per)/, "Set the planet's contact and page size on its admin page."],
  [
    /template|theme|format|^face|^output|^bill_of/,
    "Orrery has its own pages, so templates and their settings are not needed.",
  ],
];

/** Reads the config.ini of Planet Venus, or of the older Planet. */
export function readVenus(text: string): MemberList {
  const { sections, strays } = parseIni(text, "python");
  const merged = (name: RegExp): Map<string, string> =>
    new Map(sections.filter((section) => name.test(section.name)).flatMap(({ settings }) => [...settings]));
  const planet = merged(/^(?:planet)?$/i);
  const defaults = merged(/^default$/i);
  const list = new ListBuilder();
  for (const stray of strays) list.skip(stray, "This line is no [heading] or setting.");

  for (const section of sections) {
    const isSettings = /^(?:planet|default|)$/i.test(section.name);
    const isProgram = !section.name.includes("://") && /\.(?:tmpl|xslt|genshi|dj|py|sed|plugin)$/i.test(section.name);
    if (isProgram) list.ignore(`[${section.name}]`, "Sections for templates and filter programs are not needed.");
    else if (!isSettings) addSection(list, section, planet, defaults);
    for (const key of isProgram ? [] : section.settings.keys())
      if (!READ.test(key))
        list.ignore(key, REASONS.find(([keys]) => keys.test(key))?.[1] ?? "Orrery has no such setting.");
  }
  return list.toList("Planet Venus", planet.get("name"));
}

function addSection(
  list: ListBuilder,
  section: Section,
  planet: Map<string, string>,
  defaults: Map<string, string>,
): void {
  const setting = (key: string): string | undefined => section.settings.get(key) ?? defaults.get(key);
  if (/opml|foaf|csv|config/i.test(setting("content_type") ?? "")) {
    list.skip(section.name, "It is another list. Download it and import it too.");
    return;
  }
  const filtersFrom = (key: string, effect: PostFilter["effect"]): PostFilter[] => {
    const pattern = setting(key) ?? planet.get(key);
    const words = pattern ? wordsOfPattern(pattern) : [];
    if (!words)
      list.ignore(section.name, `The pattern “${key} = ${pattern}” is more than plain words. Set a filter by hand.`);
    return (words ?? []).map((value) => ({ effect, field: "word", value }));
  };
  const face = setting("face");
  // Venus's own theme looks for a bare file name under images/.
  const faceUrl = webUrl(face?.replace(/^[^/]+$/, "images/$&"), planet.get("link")?.replace(/(?<=\/[\w-]+)$/, "/"));
  if (face && !faceUrl) list.ignore(face, "A face needs a full address, or a link under [Planet] to find it by.");
  list.add({
    feed: section.name,
    name: section.settings.get("name"),
    site: section.settings.get("link"),
    description: section.settings.get("description"),
    categories: setting("category")?.split(","),
    language: setting("language"),
    faceUrl,
    filters: [...filtersFrom("filter", "require"), ...filtersFrom("exclude", "exclude")],
  });
}

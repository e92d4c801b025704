import { phrase, type Wording } from "@/lib/base/messages/wording";
import { isAddress } from "./addresses";
import { isFeedKey, isSwitchedOff } from "./entry";
import { parseIni, reportSlips, type Section } from "./ini";
import { type ListBuilder, NO_SUCH_SETTING } from "./list-builder";
import { venusFilters } from "./patterns";

const READ = /^(?:name|link|face|description|category|language|filter|exclude|content_type|enabled|disabled)$/;
const REASONS: [RegExp, Wording][] = [
  [/^filter/, phrase("moving.filterPrograms")],
  [/^cache_directory/, phrase("moving.cacheDirectory")],
  [/^(?:owner_|items_per|days_per)/, phrase("moving.setOnAdminPage")],
  [/template|theme|format|^face|^output|^bill_of/, phrase("moving.templatesNotNeeded")],
];

/** Reads the config.ini of Planet Venus, or of the older Planet. */
export function readVenus(list: ListBuilder, text: string): void {
  const ini = parseIni(text, "python");
  const merged = (name: RegExp): Map<string, string> =>
    new Map(ini.sections.filter((section) => name.test(section.name)).flatMap(({ settings }) => [...settings]));
  const planet = merged(/^(?:planet)?$/i);
  const defaults = merged(/^default$/i);
  reportSlips(list, ini);

  for (const section of ini.sections) {
    const isSettings = /^(?:planet|default|)$/i.test(section.name);
    const isProgram = !section.name.includes("://") && /\.(?:tmpl|xslt|genshi|dj|py|sed|plugin)$/i.test(section.name);
    if (isProgram) list.ignore(`[${section.name}]`, phrase("moving.sectionsNotNeeded"));
    else if (!isSettings) addSection(list, section, planet, defaults);
    list.setAside([...section.settings.values()], phrase("moving.onlyASetting", { section: section.name }));
    for (const key of isProgram ? [] : section.settings.keys())
      if (!READ.test(key)) list.ignore(key, REASONS.find(([keys]) => keys.test(key))?.[1] ?? NO_SUCH_SETTING);
  }
  list.planetName = planet.get("name");
}

function addSection(
  list: ListBuilder,
  { name, settings }: Section,
  planet: Map<string, string>,
  defaults: Map<string, string>,
): void {
  // Python's ConfigParser puts another setting's value in place of %(key)s.
  const written = (key: string): string | undefined => settings.get(key) ?? defaults.get(key);
  const setting = (key: string): string | undefined =>
    written(key)?.replace(/%\(([\w.-]+)\)s/g, (whole, other: string) => written(other.toLowerCase()) ?? whole);
  const inherited = (key: string): string | undefined => setting(key) ?? planet.get(key);
  if (/opml|foaf|csv|config/i.test(setting("content_type") ?? "")) {
    list.skip(name, phrase("moving.isAnotherList"));
    return;
  }
  const isSifted = /sifter/.test(`${setting("filters")} ${planet.get("filters")}`);
  if (isSifted) list.ignore(name, phrase("moving.siftedByProgram"));
  const face = setting("face");
  const home = planet.get("link")?.replace(/(?<=\/[\w-]+)$/, "/");
  list.add({
    feed: isAddress(name) ? name : ([...settings].find(([key]) => isFeedKey(key))?.[1] ?? name),
    name: settings.get("name") ?? settings.get("title"),
    site: settings.get("link"),
    description: settings.get("description"),
    categories: setting("category")?.split(","),
    language: setting("language"),
    face,
    // Venus's own theme looks for a bare file name under images/.
    faceBase: face?.includes("/") ? home : URL.parse("images/", home)?.href,
    filters: venusFilters(inherited("filter"), inherited("exclude")),
    handPicked: isSifted,
    paused: isSwitchedOff(Object.fromEntries(settings)),
  });
}

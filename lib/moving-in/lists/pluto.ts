import { phrase } from "@/lib/base/messages/wording";
import { isAddress } from "./addresses";
import { addEntry, detailsOf, type Entry, isFeedKey, plainKey } from "./entry";
import { parseIni, reportSlips } from "./ini";
import type { ListBuilder, WrittenBlog } from "./list-builder";
import type { ListChoices } from "./types";

/** Adds a section of Pluto's INI file, or a row of its database. */
export function addPlutoFeed(list: ListBuilder, settings: Entry, given: Partial<WrittenBlog>, feedKey?: string): void {
  const { excludes, exclude, ...applied } = settings;
  if (excludes || exclude) list.ignore(detailsOf(settings).name ?? given.name ?? "", phrase("moving.plutoExcludes"));
  addEntry(list, applied, (feedKey ? [feedKey] : Object.keys(settings).filter(isFeedKey)).map(plainKey), given);
}

export function readPluto(list: ListBuilder, text: string, { feedKey }: ListChoices): void {
  const ini = parseIni(text, "pluto");
  reportSlips(list, ini);
  let planet: Partial<WrittenBlog> = {};
  for (const { name, settings } of ini.sections) {
    const entry = Object.fromEntries(settings);
    if (name === "" || (/^_?(?:planet|global|default|settings)$/i.test(name) && !Object.keys(entry).some(isFeedKey))) {
      planet = { ...planet, ...detailsOf(entry) };
      list.setAside(entry, phrase("moving.oldPlanetsSetting"));
      continue;
    }
    list.setAside(name, phrase("moving.headsOtherFeed"));
    addPlutoFeed(list, entry, { ...(isAddress(name) ? { feed: name } : { name }), faceBase: planet.site }, feedKey);
  }
  list.planetName = planet.name;
}

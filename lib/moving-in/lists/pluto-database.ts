import { Refusal } from "@/lib/base/refusal";
import type { PlutoDatabase } from "../pluto-file";
import type { ListBuilder } from "./list-builder";
import { addPlutoFeed } from "./pluto";
import type { ListChoices } from "./types";

const COLUMNS = "id key title url feed_url auto_title auto_url auto_feed_url avatar location includes excludes";

/** The ids of one planet's feeds, or null when the file holds only one planet. */
function feedIdsOfSite(list: ListBuilder, database: PlutoDatabase, part: string | undefined): Set<unknown> | null {
  const sites = [...database.rows("sites", ["id", "key", "title"])];
  const site = part ? sites.find(({ key }) => key === part) : sites[0];
  const keys = sites.map(({ key }) => key).join(", ");
  if (part && !site) throw new Refusal(`This database has no planet “${part}”. It has ${keys || "none"}.`);
  if (!part && sites.length > 1)
    throw new Refusal(`This database holds several planets: ${keys}. Say which to import with --part.`);
  list.planetName = String(site?.title ?? "");
  const subscriptions = [...database.rows("subscriptions", ["site_id", "feed_id"])];
  if (!site || subscriptions.length === 0) return null;
  return new Set(subscriptions.filter((row) => row.site_id === site.id).map((row) => row.feed_id));
}

export function readPlutoDatabase(list: ListBuilder, database: PlutoDatabase, { part }: ListChoices): void {
  const subscribed = feedIdsOfSite(list, database, part);
  for (const row of database.rows("feeds", COLUMNS.split(" "))) {
    const { avatar, location, includes, excludes } = row;
    const [feed, title, link] = ["feed_url", "title", "url"].map((key) => row[key] || row[`auto_${key}`]);
    if (subscribed && !subscribed.has(row.id))
      list.skip(String(feed ?? row.key), "The planet is not subscribed to it: it has left, or is another planet’s.");
    else
      addPlutoFeed(list, { feed, title, link, avatar, location, includes, excludes }, { name: String(row.key ?? "") });
  }
}

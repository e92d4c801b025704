import { phrase } from "@/lib/base/messages/wording";
import { Refusal } from "@/lib/base/refusal";
import type { PlutoDatabase } from "../pluto-file";
import type { ListBuilder } from "./list-builder";
import { allOf } from "./list-builder";
import { addPlutoFeed } from "./pluto";
import type { ListChoices } from "./types";
import { FLAGS } from "./types";

const COLUMNS = "id key title url feed_url auto_title auto_url auto_feed_url avatar location includes excludes";

/** The ids of one planet's feeds, or null when the file holds only one planet. */
function feedIdsOfSite(list: ListBuilder, database: PlutoDatabase, part: string | undefined): Set<unknown> | null {
  const sites = [...database.rows("sites", ["id", "key", "title"])];
  const site = part ? sites.find(({ key }) => key === part) : sites[0];
  const keys = allOf(sites.map(({ key }) => String(key)));
  if (part && !site) throw new Refusal(phrase(keys ? "moving.noSuchPlanet" : "moving.noPlanets", { part, keys }));
  if (!part && sites.length > 1) throw new Refusal(phrase("moving.whichPlanet", { keys, ...FLAGS }));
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
    if (subscribed && !subscribed.has(row.id)) list.skip(String(feed ?? row.key), phrase("moving.notSubscribed"));
    else
      addPlutoFeed(list, { feed, title, link, avatar, location, includes, excludes }, { name: String(row.key ?? "") });
  }
}

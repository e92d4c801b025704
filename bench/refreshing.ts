import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { Planet } from "@/e2e/support/planet";
import type { Farm } from "./farm";
import { peakMegabytes, seconds } from "./measure";

/** A running planet that has the farm's blogs and has fetched none. `command` is another version's `orrery`. */
async function planetOf(farm: Farm, command?: string): Promise<Planet> {
  const planet = await Planet.create({ ORRERY_SCHEDULE: "off" });
  planet.command = command ?? planet.command;
  await planet.start();
  writeFileSync(join(planet.folder, "farm.opml"), farm.opml);
  await planet.run(["import", "farm.opml"]);
  await fetch(planet.origin);
  await farm.takeStats();
  return planet;
}

export async function withPlanet<Result>(
  farm: Farm,
  work: (planet: Planet) => Promise<Result>,
  command?: string,
): Promise<Result> {
  const planet = await planetOf(farm, command);
  return work(planet).finally(() => planet.dispose());
}

export async function count(planet: Planet, rows: string): Promise<number> {
  const [row] = await planet.sql.unsafe(`select count(*)::int as count from ${rows}`);
  return row?.count;
}

/** Waits for the hunt for faces, which comes after indexing, so that neither disturbs a later figure. */
export async function untilQuiet(planet: Planet): Promise<void> {
  while (await count(planet, "blogs where face_check_at < now() + interval '1 day'")) await sleep(500);
  await planet.sql`vacuum analyze`;
  await planet.sql`checkpoint`;
}

/** Some chore that changes the database's size has work left. */
export async function isBusy({ sql }: Planet): Promise<boolean> {
  const busy = await sql`
    select where exists (select from unindexed_posts) or exists (select from posts_awaiting_links)
      or pg_relation_size('plain_bodies') > 0
      or exists (select from pg_stat_activity where state = 'active' and query ilike 'vacuum%')`;
  return busy.length > 0;
}

export async function databaseMegabytes({ sql }: Planet): Promise<number> {
  const [row] = await sql`select pg_database_size(current_database()) as bytes`;
  return Number(row?.bytes) / 1e6;
}

export async function settledMegabytes(planet: Planet): Promise<number> {
  while (await isBusy(planet)) await sleep(500);
  return databaseMegabytes(planet);
}

export interface FirstRefresh {
  readable: number;
  megabytes: number;
}

/** Memory is that of the site, the worker and the `orrery refresh` command together. */
export async function refreshUntilReadable(planet: Planet, farm: Farm): Promise<FirstRefresh> {
  const command = planet.spawn(["refresh", "--all"]);
  const pids = [planet.site, command].flatMap(({ child }) => child.pid ?? []);
  const [readable, megabytes] = await Promise.all([seconds(() => command.ended), peakMegabytes(pids, command.ended)]);
  if ((await count(planet, "listings where shown")) !== farm.posts)
    throw new Error(`Posts are missing. ${command.stdout}${command.stderr}`);
  if ((await farm.takeStats()).mostOpenOnOneHost > 2) throw new Error("More than two requests were open on one host.");
  return { readable, megabytes };
}

/** Seconds. It fails unless every answer was 304 and no post's row was written. */
export async function unchangedRefresh(planet: Planet, farm: Farm): Promise<number> {
  const versions = async (): Promise<string> => {
    const tables = ["posts", "packed_bodies", "listings"].map(
      (table) => `(select sum(xmin::text::bigint) from ${table})`,
    );
    return JSON.stringify(await planet.sql.unsafe(`select ${tables.join(", ")}`).values());
  };
  const before = await versions();
  await farm.takeStats();
  const time = await seconds(() => planet.run(["refresh", "--all"]));
  const { requests, notModified } = await farm.takeStats();
  if (requests !== farm.feedUrls.length || notModified !== requests)
    throw new Error(`${notModified} of ${requests} answers were 304.`);
  if (before !== (await versions())) throw new Error("A refresh that changed nothing wrote to posts.");
  return time;
}

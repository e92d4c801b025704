import { setTimeout as sleep } from "node:timers/promises";
import type { Planet } from "@/e2e/support/planet";
import type { Farm } from "./farm";
import { allMegabytes, load, medianOf, nodeMegabytes, peakMegabytes } from "./measure";
import { addReader } from "./reading";
import { count, refreshUntilReadable, settledMegabytes, withPlanet } from "./refreshing";
import { printLimit } from "./report";

const LOAD_SECONDS = 30;
const REST_SECONDS = 120;
const LONGEST_REFRESH_SECONDS = 900;

/** With PostgreSQL, from a first refresh until its posts are indexed, while 16 readers load their timelines. */
async function wholePlanetMegabytes(planet: Planet, farm: Farm): Promise<number> {
  const cookie = await addReader(planet, "all");
  const command = planet.spawn(["refresh", "--all"]);
  const pids = [planet.site.child.pid, command.child.pid, planet.postmaster?.pid].flatMap((pid) => pid ?? []);
  const indexed = command.ended.then(() => settledMegabytes(planet));
  const [peak] = await Promise.all([
    peakMegabytes(pids, indexed, allMegabytes),
    load(`${planet.origin}/timeline`, LONGEST_REFRESH_SECONDS, { cookie, until: indexed }),
  ]);
  if ((await count(planet, "indexed_posts")) !== farm.posts) throw new Error(`Posts are missing. ${command.stderr}`);
  return peak;
}

export async function benchMemory(farm: Farm, planet: Planet, runs: number): Promise<void> {
  const refreshing = await medianOf(runs, () =>
    withPlanet(farm, async (another) => (await refreshUntilReadable(another, farm)).megabytes),
  );
  printLimit("Memory at the peak of a first refresh", refreshing, "MB", 450);

  const pids = [planet.site.child.pid ?? 0];
  const cookie = await addReader(planet, 40);
  const reading = await peakMegabytes(pids, load(`${planet.origin}/timeline`, LOAD_SECONDS, { cookie }));
  printLimit("Memory at the peak of 16 readers at once", reading, "MB", 450);
  await sleep(REST_SECONDS * 1000);
  printLimit("Memory two minutes later", nodeMegabytes(pids), "MB", 300);

  const whole = await withPlanet(farm, (another) => wholePlanetMegabytes(another, farm));
  printLimit("Memory with PostgreSQL, in a first refresh with 16 readers", whole, "MB", 1024);
}

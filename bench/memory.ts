import { setTimeout as sleep } from "node:timers/promises";
import type { Planet } from "@/e2e/support/planet";
import type { Farm } from "./farm";
import { load, medianOf, nodeMegabytes, peakMegabytes } from "./measure";
import { addReader } from "./reading";
import { refreshUntilReadable, withPlanet } from "./refreshing";
import { printLimit } from "./report";

const LOAD_SECONDS = 30;
const REST_SECONDS = 120;

/** The memory of all of a planet's Node processes together. */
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
}

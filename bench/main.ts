import { cpus, totalmem } from "node:os";
import { resolve } from "node:path";
import { Command, Option } from "commander";
import type { Planet } from "@/e2e/support/planet";
import { benchArchive } from "./archive";
import { downloadAll, type Farm, startFarm } from "./farm";
import { firstScreenKilobytes } from "./first-screen";
import { load, medianPair, seconds } from "./measure";
import { benchMemory } from "./memory";
import { nginxRate, requirePeers, timeNewsboat } from "./peers";
import { addReader, readingTimes } from "./reading";
import { refreshUntilReadable, settledMegabytes, unchangedRefresh, untilQuiet, withPlanet } from "./refreshing";
import { printHeader, printLimit, printRow, withUnit } from "./report";
import { benchUpgrade } from "./upgrade";

const PARTS = ["size", "refresh", "serve", "timeline", "phone", "memory", "scale", "archive"];
const BLOGS = 1000;
const POSTS_EACH = 20;
const LOAD_SECONDS = 5;
// Node compiles the code of a page over its first few thousand requests.
const RENDERER_WARM_UP_SECONDS = 40;

const { runs, only, release, archiveSize, posts } = new Command("npm run bench --")
  .option("--runs <count>", "each figure is the median of this many", Number, 3)
  .option("--archive-size <posts>", "the smaller archive, of which the larger is ten times", Number, 20_000)
  .addOption(new Option("--only <parts...>", "what to measure").choices([...PARTS, "upgrade"]).default(PARTS))
  .option("--release <folder>", "a built checkout of version 1.0.0, to measure against")
  .option("--posts <count>", "how many posts the upgraded planet has", Number, 200_000)
  .parse()
  .opts<{ runs: number; only: string[]; release?: string; archiveSize: number; posts: number }>();
const releaseCommand = release && resolve(release, "bin", "orrery.js");

async function fill(planet: Planet, farm: Farm): Promise<void> {
  await refreshUntilReadable(planet, farm);
  await untilQuiet(planet);
}

async function benchRefresh(farm: Farm, planet: Planet): Promise<void> {
  const firstRefresh = (command?: string): Promise<number> =>
    withPlanet(farm, async (another) => (await refreshUntilReadable(another, farm)).readable, command);
  const [time, newsboat] = await medianPair(runs, firstRefresh, () => timeNewsboat(farm));
  printRow("First refresh", withUnit(time, "s"), `newsboat ${withUnit(newsboat, "s")}`, newsboat / time, {
    atLeast: 2,
  });
  if (releaseCommand) {
    const [now, before] = await medianPair(runs, firstRefresh, () => firstRefresh(releaseCommand));
    printRow("First refresh", withUnit(now, "s"), `1.0.0 ${withUnit(before, "s")}`, now / before, { atMost: 1.1 });
  }
  const [unchanged, bare] = await medianPair(
    runs,
    () => unchangedRefresh(planet, farm),
    () => seconds(() => downloadAll(farm)),
  );
  const against = `bare download ${withUnit(bare, "s")}`;
  printRow("Refresh when nothing changed", withUnit(unchanged, "s"), against, unchanged / bare, { atMost: 5 });
}

async function benchServing({ origin }: Planet): Promise<void> {
  await load(origin, LOAD_SECONDS);
  const [rate, nginx] = await medianPair(
    runs,
    async () => (await load(origin, LOAD_SECONDS)).perSecond,
    () => nginxRate(origin, LOAD_SECONDS),
  );
  const against = `nginx ${withUnit(nginx, "a second")}`;
  printRow("Cached front page", withUnit(rate, "a second"), against, rate / nginx, { atLeast: 0.5 });
}

/** Warms a planet's timeline up, and gives the function that measures its rate. */
async function timelineRate(planet: Planet): Promise<() => Promise<number>> {
  const [url, cookie] = [`${planet.origin}/timeline`, await addReader(planet, 50)];
  await load(url, RENDERER_WARM_UP_SECONDS, { cookie });
  return async () => (await load(url, LOAD_SECONDS, { cookie })).perSecond;
}

async function benchTimeline(farm: Farm, planet: Planet): Promise<void> {
  if (!releaseCommand) return console.log("| Signed-in timeline | needs `--release` | | | | |");
  async function compareWith(old: Planet): Promise<void> {
    await fill(old, farm);
    const [rate, before] = await medianPair(runs, await timelineRate(planet), await timelineRate(old));
    const against = `1.0.0 ${withUnit(before, "a second")}`;
    printRow("Signed-in timeline", withUnit(rate, "a second"), against, rate / before, { atLeast: 1 });
  }
  await withPlanet(farm, compareWith, releaseCommand);
}

async function benchScale(small: Planet): Promise<void> {
  const farm = await startFarm(BLOGS, POSTS_EACH * 10);
  await withPlanet(farm, async (planet) => {
    await fill(planet, farm);
    await settledMegabytes(planet);
    const [before, after] = [await readingTimes(small), await readingTimes(planet)];
    for (const [work, time] of after) {
      const base = before.get(work) ?? Number.NaN;
      const against = `at 20,000 ${withUnit(base, "ms")}`;
      printRow(`At 200,000 posts: ${work}`, withUnit(time, "ms"), against, time / base, { atMost: 2 });
    }
  }).finally(farm.stop);
}

const needsFarm = only.some((part) => part !== "archive" && part !== "upgrade");
if (needsFarm) await requirePeers();
console.log(
  `${cpus().length} × ${cpus()[0]?.model}, ${Math.round(totalmem() / 2 ** 30)} GB, Node ${process.version}, median of ${runs}\n`,
);
printHeader();
if (only.includes("phone")) printLimit("The first screen on a phone", await firstScreenKilobytes(), "KB", 600);
if (needsFarm) {
  const farm = await startFarm(BLOGS, POSTS_EACH);
  await withPlanet(farm, async (planet) => {
    await fill(planet, farm);
    const megabytes = await settledMegabytes(planet);
    if (only.includes("size")) printLimit("The database", megabytes, "MB", 220);
    if (only.includes("refresh")) await benchRefresh(farm, planet);
    if (only.includes("serve")) await benchServing(planet);
    if (only.includes("memory")) await benchMemory(farm, planet, runs);
    if (only.includes("timeline")) await benchTimeline(farm, planet);
    if (only.includes("scale")) await benchScale(planet);
  }).finally(farm.stop);
}
if (only.includes("archive")) await benchArchive(runs, archiveSize);
if (only.includes("upgrade")) {
  if (!releaseCommand) throw new Error("The upgrade needs --release.");
  await benchUpgrade(releaseCommand, BLOGS, posts);
}

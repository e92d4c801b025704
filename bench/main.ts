import { cpus, totalmem } from "node:os";
import { Command, Option } from "commander";
import type { Planet } from "@/e2e/support/planet";
import { downloadAll, type Farm, startFarm } from "./farm";
import { load, median, medianOf, medianPair, seconds, withMedianRatio } from "./measure";
import { nginxRate, requirePeers, timeNewsboat } from "./peers";
import { addReader, readingTimes } from "./reading";
import {
  type FirstRefresh,
  firstRefresh,
  planetOf,
  refreshUntilReadable,
  unchangedRefresh,
  untilQuiet,
} from "./refreshing";
import { printHeader, printRow, withUnit } from "./report";
import { ownScriptKilobytes } from "./scripts";

const PARTS = ["refresh", "serve", "busy", "scale", "memory"];
const BLOGS = 1000;
const POSTS_EACH = 20;
const LOAD_SECONDS = 5;
// Node compiles the code of a page over its first few thousand requests.
const RENDERER_WARM_UP_SECONDS = 40;

const { runs, only } = new Command("npm run bench --")
  .option("--runs <count>", "each figure is the median of this many", Number, 3)
  .addOption(new Option("--only <parts...>", "what to measure").choices(PARTS).default(PARTS))
  .parse()
  .opts<{ runs: number; only: string[] }>();

async function withPlanet<Result>(farm: Farm, work: (planet: Planet) => Promise<Result>): Promise<Result> {
  const planet = await planetOf(farm);
  return work(planet).finally(() => planet.dispose());
}

async function benchRefresh(farm: Farm, planet: Planet): Promise<void> {
  const all: (FirstRefresh & { newsboat: number })[] = [];
  while (all.length < runs) {
    const own = await withPlanet(farm, (another) => firstRefresh(another, farm));
    all.push({ ...own, newsboat: await timeNewsboat(farm) });
  }
  for (const [until, atLeast] of [
    ["readable", 3],
    ["searchable", 1.5],
  ] as const) {
    const [time, newsboat] = withMedianRatio(all.map((each) => [each[until], each.newsboat]));
    printRow(
      `First refresh, until ${until}`,
      withUnit(time, "s"),
      `newsboat ${withUnit(newsboat, "s")}`,
      newsboat / time,
      { atLeast },
    );
  }
  const megabytes = median(all.map((each) => each.megabytes));
  printRow("Memory during it", withUnit(megabytes, "MB"), "600 MB", megabytes / 600, { atMost: 1 });
  const bare = await medianOf(runs, () => seconds(() => downloadAll(farm)));
  const unchanged = await medianOf(runs, () => unchangedRefresh(planet, farm));
  printRow(
    "Refresh when nothing changed",
    withUnit(unchanged, "s"),
    `bare download ${withUnit(bare, "s")}`,
    unchanged / bare,
    { atMost: 5 },
  );
}

async function benchServing(planet: Planet): Promise<void> {
  async function compare(
    work: string,
    path: string,
    staticPath: string,
    atLeast: number,
    cookie?: string,
  ): Promise<void> {
    await load(planet.origin + path, cookie ? RENDERER_WARM_UP_SECONDS : LOAD_SECONDS, { cookie });
    const [rate, nginx] = await medianPair(
      runs,
      async () => (await load(planet.origin + path, LOAD_SECONDS, { cookie })).perSecond,
      () => nginxRate(planet.origin + staticPath, LOAD_SECONDS),
    );
    printRow(work, withUnit(rate, "a second"), `nginx ${withUnit(nginx, "a second")}`, rate / nginx, { atLeast });
  }
  await compare("Front page", "/", "/", 0.5);
  await compare("`atom.xml`", "/atom.xml", "/atom.xml", 0.5);
  await compare("Signed-in timeline", "/timeline", "/", 1 / 250, await addReader(planet, 50));
  const kilobytes = await ownScriptKilobytes(planet);
  printRow("Own JavaScript on the front page", withUnit(kilobytes, "KB"), "15 KB", kilobytes / 15, { atMost: 1 });
}

async function benchBusy(farm: Farm, quiet: Planet): Promise<void> {
  const idle = await medianOf(runs, async () => (await load(quiet.origin, LOAD_SECONDS)).p99Ms);
  const busy = await medianOf(runs, () =>
    withPlanet(farm, async (planet) => {
      await load(planet.origin, 2);
      return (await load(planet.origin, 3600, { until: planet.run(["refresh", "--all"]) })).p99Ms;
    }),
  );
  printRow(
    "Front page’s 99th percentile during a first refresh",
    withUnit(busy, "ms"),
    `idle ${withUnit(idle, "ms")}`,
    busy / idle,
    { atMost: 5 },
  );
}

async function benchMemory(first: FirstRefresh): Promise<void> {
  const farm = await startFarm(BLOGS * 10, POSTS_EACH);
  const { megabytes } = await withPlanet(farm, (planet) => refreshUntilReadable(planet, farm)).finally(farm.stop);
  printRow(
    "Memory with ten times the blogs",
    withUnit(megabytes, "MB"),
    withUnit(first.megabytes, "MB"),
    megabytes / first.megabytes,
    { atMost: 1.5 },
  );
}

async function benchScale(small: Planet): Promise<void> {
  const farm = await startFarm(BLOGS, POSTS_EACH * 10);
  await withPlanet(farm, async (planet) => {
    await firstRefresh(planet, farm);
    await untilQuiet(planet);
    const [before, after] = [await readingTimes(small), await readingTimes(planet)];
    for (const [work, time] of after) {
      const base = before.get(work) ?? Number.NaN;
      printRow(`At 200,000 posts: ${work}`, withUnit(time, "ms"), `at 20,000 ${withUnit(base, "ms")}`, time / base, {
        atMost: work.startsWith("Search") ? 3 : 2,
      });
    }
  }).finally(farm.stop);
}

await requirePeers();
console.log(
  `${cpus().length} × ${cpus()[0]?.model}, ${Math.round(totalmem() / 2 ** 30)} GB, Node ${process.version}, median of ${runs}\n`,
);
printHeader();
const farm = await startFarm(BLOGS, POSTS_EACH);
await withPlanet(farm, async (planet) => {
  const first = await firstRefresh(planet, farm);
  await untilQuiet(planet);
  if (only.includes("refresh")) await benchRefresh(farm, planet);
  if (only.includes("serve")) await benchServing(planet);
  if (only.includes("busy")) await benchBusy(farm, planet);
  if (only.includes("scale")) await benchScale(planet);
  if (only.includes("memory")) await benchMemory(first);
}).finally(farm.stop);

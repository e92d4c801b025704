import { createHash } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import { connect, db, disconnect } from "@/db/client";
import { Planet } from "@/e2e/support/planet";
import { loadOriginals } from "@/lib/posts/bodies";
import { startFarm } from "./farm";
import { childrenOf, seconds } from "./measure";
import { count, databaseMegabytes, isBusy, refreshUntilReadable, withPlanet } from "./refreshing";
import { printLimit, printRow, withUnit } from "./report";

// A visitor may search 60 times a minute.
const VISIT_EVERY_MS = 2000;

type Sample = { title: string; url: string };
type ReadOriginals = (ids: number[]) => Promise<string[]>;

/** A checksum of every post's identity, place and body as it came. */
async function checksum(planet: Planet, readOriginals: ReadOriginals): Promise<string> {
  const hash = createHash("sha256");
  const listed = planet.sql`
    select id::int, guid, title, url, shown, arrival, listings.placed_at, public_id
    from posts join listings on post_id = id order by id`;
  for await (const rows of listed.cursor(500)) {
    hash.update(JSON.stringify([rows, await readOriginals(rows.map(({ id }) => id))]));
  }
  return hash.digest("hex");
}

function checksumBefore(planet: Planet): Promise<string> {
  return checksum(planet, async (ids) => {
    const rows =
      await planet.sql`select original from post_bodies where post_id in ${planet.sql(ids)} order by post_id`;
    return rows.map(({ original }) => original);
  });
}

function checksumAfter(planet: Planet): Promise<string> {
  connect(planet.databaseUrl);
  return checksum(planet, async (ids) => {
    const originals = await loadOriginals(db(), ids);
    return ids.map((id) => originals.get(id)?.content ?? "");
  }).finally(disconnect);
}

/** Reads a page, and searches for a title as a phrase, until `done`. Gives the seconds that each search took. */
async function visitUntil(planet: Planet, samples: Sample[], done: () => Promise<boolean>): Promise<number[]> {
  async function expectPage(path: string, text: string): Promise<void> {
    const answer = await fetch(planet.origin + path);
    if (!answer.ok || !(await answer.text()).includes(text)) throw new Error(`${path} does not show ${text}.`);
  }
  const times: number[] = [];
  for (;;) {
    for (const { title, url } of samples) {
      await expectPage("/", "post-body");
      times.push(await seconds(() => expectPage(`/search?q=${encodeURIComponent(`"${title}"`)}`, `"${url}"`)));
      if (await done()) return times;
      await sleep(VISIT_EVERY_MS);
    }
  }
}

/** The site, the worker and PostgreSQL all end without warning. */
async function kill({ site, postmaster }: Planet): Promise<void> {
  const others = childrenOf(site.child.pid ?? Number.NaN).filter((pid) => pid !== postmaster?.pid);
  const ended = site.stop("SIGKILL");
  for (const pid of others) process.kill(pid, "SIGKILL");
  if (postmaster) process.kill(postmaster.pid, "SIGKILL");
  await ended;
}

async function upgrade(old: Planet, posts: number): Promise<void> {
  while (await count(old, "(select from post_search where vector is null limit 1) waiting")) await sleep(500);
  await old.sql`vacuum analyze`;
  const [before, sum] = [await databaseMegabytes(old), await checksumBefore(old)];
  const samples = await old.sql<Sample[]>`select title, url from posts order by md5(id::text) limit 100`;
  await old.site.stop();

  const settings = { ORRERY_SCHEDULE: "off", ORRERY_DATA_DIR: old.env.ORRERY_DATA_DIR ?? "" };
  const [doomed, planet] = [await Planet.create(settings), await Planet.create(settings)];
  try {
    const began = performance.now();
    const start = await seconds(() => doomed.start());
    const early = await visitUntil(doomed, samples, async () => (await count(doomed, "packed_bodies")) > posts / 2);
    if ((await count(doomed, "plain_bodies")) === 0) throw new Error("It ended before the kill. Use more posts.");
    await kill(doomed);
    await planet.start();
    const late = await visitUntil(planet, samples.toReversed(), async () => !(await isBusy(planet)));
    const whole = (performance.now() - began) / 1000;
    if ((await checksumAfter(planet)) !== sum) throw new Error("The upgrade lost or changed a post.");
    if ((await count(planet, "indexed_posts")) !== posts) throw new Error("Posts are missing from the index.");

    const [work, after] = [`Upgrade of ${withUnit(posts, "posts")}`, await databaseMegabytes(planet)];
    printLimit(`${work}: until it serves`, start, "s", 60);
    printRow(`${work}: the database`, withUnit(after, "MB"), `1.0.0 ${withUnit(before, "MB")}`, after / before, {
      atMost: 0.5,
    });
    console.log(`| ${work}: until it has shrunk, killed once | ${withUnit(whole, "s")} | | | | |`);
    console.log(`| ${work}: the slowest search meanwhile | ${withUnit(Math.max(...early, ...late), "s")} | | | | |`);
  } finally {
    await planet.dispose();
    await doomed.dispose();
  }
}

/** Fills a planet of version 1.0.0, upgrades it, and kills it midway. Throws if a post is lost or a visit fails. */
export async function benchUpgrade(releaseCommand: string, blogs: number, posts: number): Promise<void> {
  const farm = await startFarm(blogs, Math.ceil(posts / blogs));
  async function fillAndUpgrade(old: Planet): Promise<void> {
    await refreshUntilReadable(old, farm);
    await upgrade(old, farm.posts);
  }
  await withPlanet(farm, fillAndUpgrade, releaseCommand).finally(farm.stop);
}

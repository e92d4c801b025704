import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Planet } from "@/e2e/support/planet";
import { median, peakMegabytes, seconds } from "./measure";
import { printRow, withUnit } from "./report";

const BLOGS = 200;
const HOUR = 3_600_000;
const WORDS = "kiln glaze clay wheel loom thread lathe grain chisel anvil ember quench solder circuit lens prism".split(
  " ",
);

const feedOf = (blog: number): string => `https://blog-${blog}.example.org/feed.xml`;

function cachedEntry(number: number): string {
  const blog = number % BLOGS;
  const link = `https://blog-${blog}.example.org/posts/${number}`;
  const words = Array.from({ length: 60 }, (_, at) => WORDS[(number * (at + 1) + at * at) % WORDS.length]).join(" ");
  return `<entry xmlns="http://www.w3.org/2005/Atom" xmlns:planet="http://planet.intertwingly.net/">
    <id>${link}</id><link href="${link}"/><title>Post ${number}</title>
    <updated>${new Date(Date.UTC(2024, 0) - number * HOUR).toISOString()}</updated>
    <content type="xhtml"><div xmlns="http://www.w3.org/1999/xhtml">${`<p>Part of post ${number}: ${words}.</p>`.repeat(5)}</div></content>
    <source><link rel="self" href="${feedOf(blog)}"/><planet:name>Blog ${blog}</planet:name></source></entry>`;
}

/** Imports a Planet Venus cache into a running planet. The memory is that of the command. */
async function importArchive(size: number): Promise<{ time: number; megabytes: number }> {
  const planet = await (await Planet.create({ ORRERY_SCHEDULE: "off" })).start();
  try {
    mkdirSync(join(planet.folder, "cache"));
    for (let number = 0; number < size; number++)
      writeFileSync(join(planet.folder, "cache", `post,${number}`), cachedEntry(number));
    await planet.importFeeds(Array.from({ length: BLOGS }, (_, blog) => ({ name: `Blog ${blog}`, url: feedOf(blog) })));
    const command = planet.spawn(["import-posts", "cache"]);
    const [time, megabytes] = await Promise.all([
      seconds(() => command.ended),
      peakMegabytes([command.child.pid ?? 0], command.ended),
    ]);
    const [row] = await planet.sql`select count(*)::int as count from listings where shown`;
    if (row?.count !== size) throw new Error(`Posts are missing. ${command.stdout}${command.stderr}`);
    return { time, megabytes };
  } finally {
    await planet.dispose();
  }
}

export async function benchArchive(runs: number, size: number): Promise<void> {
  const all: Record<"small" | "large", { time: number; megabytes: number }>[] = [];
  while (all.length < runs) all.push({ small: await importArchive(size), large: await importArchive(size * 10) });
  const [few, many] = [size, size * 10].map((count) => count.toLocaleString("en"));
  for (const [work, figure, unit, atMost] of [
    [`Importing an archive of ${many} posts`, "time", "s", 12],
    // "The same" allows for when the garbage collector happens to run.
    ["Memory during it", "megabytes", "MB", 1.1],
  ] as const) {
    const small = median(all.map((each) => each.small[figure]));
    const large = median(all.map((each) => each.large[figure]));
    printRow(work, withUnit(large, unit), `${few} posts ${withUnit(small, unit)}`, large / small, { atMost });
  }
}

import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { type AddressInfo, connect, createServer, type Socket } from "node:net";
import { join } from "node:path";
import { startBlogServer } from "@/test/blog-server";
import { rssFeed } from "./support/feeds";
import { expect, bareTest as test } from "./support/fixtures";
import { signUp } from "./support/people";
import type { Planet } from "./support/planet";

const BLOGS = 12;
const TITLES = ["One", "Two", "Three"];
const withinAMinute = <Value>(read: () => Promise<Value>) => expect.poll(read, { timeout: 60_000, intervals: [250] });

/** Blogs on hosts of their own. The second half do not answer until they are let go, which holds a refresh half done. */
async function startBlogs() {
  const servers = await Promise.all(Array.from({ length: BLOGS }, (_, n) => startBlogServer(`127.0.1.${n + 1}`)));
  let letGo: () => void;
  const gate = new Promise<void>((resolve) => (letGo = resolve));
  const feeds = servers.map((server, n) => ({
    name: `Blog ${n}`,
    url: server.serve("/feed", async (_, response) => {
      if (n >= BLOGS / 2) await gate;
      response.end(rssFeed(server.origin, TITLES));
    }),
  }));
  const fetchCounts = async () => servers.map(({ requests }) => requests.filter(({ path }) => path === "/feed").length);
  return { feeds, letGo, fetchCounts };
}

const countPosts = (planet: Planet) => () =>
  planet.sql`select 1 from posts`.then(
    (rows) => rows.length,
    () => -1,
  );

async function expectHalfDone(planet: Planet, blogs) {
  await withinAMinute(blogs.fetchCounts).toEqual(Array(BLOGS).fill(1));
  await withinAMinute(countPosts(planet)).toBe((BLOGS / 2) * TITLES.length);
}

async function expectEveryPostOnce(planet: Planet) {
  await withinAMinute(countPosts(planet)).toBe(BLOGS * TITLES.length);
  const perBlog = await planet.sql`select count(distinct url)::int as posts from posts group by blog_id`;
  expect(perBlog).toEqual(Array(BLOGS).fill({ posts: TITLES.length }));
}

async function midRefresh(planet: Planet) {
  const blogs = await startBlogs();
  await planet.importFeeds(blogs.feeds);
  await planet.start();
  await expectHalfDone(planet, blogs);
  return blogs;
}

function workerOf({ site }: Planet) {
  const processes = execFileSync("ps", ["-A", "-o", "pid=,ppid=,args="], { encoding: "utf8" });
  return Number(new RegExp(`^ *(\\d+) +${site.child.pid} .* worker$`, "m").exec(processes)?.[1]);
}

// These mostly wait for leases to lapse.
test.describe.configure({ mode: "parallel", timeout: 300_000 });

test("after kill -9 of the planet, the next start adopts its database and finishes the refresh", async ({
  createPlanet,
}) => {
  const planet = await createPlanet();
  const blogs = await midRefresh(planet);
  const left = planet.postmaster;
  process.kill(workerOf(planet), "SIGKILL");
  await planet.site.stop("SIGKILL");
  blogs.letGo();
  await planet.start();
  expect(planet.postmaster).toEqual(left);
  await expectEveryPostOnce(planet);
  await planet.site.stop();
  expect(planet.postmaster).toBeNull();
});

test("after kill -9 of PostgreSQL, the planet restarts it and finishes the refresh", async ({ createPlanet }) => {
  const planet = await createPlanet();
  const blogs = await midRefresh(planet);
  process.kill(planet.postmaster.pid, "SIGKILL");
  blogs.letGo();
  await expectEveryPostOnce(planet);
  await withinAMinute(async () => (await fetch(planet.origin)).text()).toContain("All about One.");
});

test("a killed worker is replaced, and none outlives a killed planet", async ({ createPlanet }) => {
  const planet = await (await createPlanet()).start();
  const first = workerOf(planet);
  process.kill(first, "SIGKILL");
  await expect.poll(() => workerOf(planet) > 0 && workerOf(planet) !== first).toBe(true);
  await planet.sql`select graphile_worker.add_job('send-mail')`;
  await expect.poll(() => planet.sql`select 1 from graphile_worker.jobs`).toHaveLength(0);
  // The worker shares the planet's output, so this waits for its end too.
  await planet.site.stop("SIGKILL");
});

/** A way to the database that the test can cut. */
async function startCable(port: number) {
  const sockets = new Set<Socket>();
  const server = createServer((client) => {
    const database = connect(port, "127.0.0.1");
    for (const socket of [client, database]) sockets.add(socket.on("error", () => {}));
    client.pipe(database).pipe(client);
  }).unref();
  await once(server.listen(0, "127.0.0.1"), "listening");
  const own = (server.address() as AddressInfo).port;
  function cut() {
    server.close();
    for (const socket of sockets) socket.destroy();
  }
  return { port: own, cut, mend: () => server.listen(own, "127.0.0.1") };
}

test("while the database is away the site answers 503, then recovers by itself", async ({ createPlanet, page }) => {
  const host = await (await createPlanet()).start("--no-worker");
  const cable = await startCable(host.postmaster.port);
  const planet = await createPlanet({ DATABASE_URL: host.databaseUrl.replace(/:\d+\//, `:${cable.port}/`) });
  await planet.start();
  const statuses = () =>
    Promise.all(["/", "/signin", "/api/health"].map(async (path) => (await fetch(planet.origin + path)).status));
  expect(await statuses()).toEqual([200, 200, 200]);

  cable.cut();
  await withinAMinute(statuses).toEqual([503, 503, 503]);
  await page.goto(planet.origin);
  await expect(page.getByRole("heading")).toHaveText("Back in a moment");
  await host.sql`update planet set name = 'Changed unheard'`;

  cable.mend();
  await withinAMinute(statuses).toEqual([200, 200, 200]);
  expect(await (await fetch(planet.origin)).text()).toContain("Changed unheard");
  expect(planet.output).not.toContain(new URL(host.databaseUrl).password);
});

test("two sites and two workers share one database, and lose nothing with a worker", async ({ createPlanet, page }) => {
  const host = await (await createPlanet()).start("--no-worker");
  await host.sql`create database shared`;
  const settings = { DATABASE_URL: host.databaseUrl.replace(/postgres$/, "shared") };
  const sites = [await createPlanet(settings), await createPlanet(settings)];
  await Promise.all(sites.map((site) => site.start("--no-worker")));
  const [one, two] = sites;
  const frontPages = () =>
    Promise.all(sites.map(async ({ origin }) => (await (await fetch(origin)).text()).includes("All about")));
  expect(await frontPages()).toEqual([false, false]);

  const [doomed, survivor] = [one.spawn(["worker"]), two.spawn(["worker"])];
  const listeners = () => one.sql`select 1 from pg_stat_activity where query ilike 'listen "jobs:insert"%'`;
  await withinAMinute(listeners).toHaveLength(2);
  const quick = await startBlogs();
  quick.letGo();
  await one.importFeeds(quick.feeds);
  const wakeWorkers = () => one.sql`select graphile_worker.add_job('refresh-due') from generate_series(1, 10)`;
  await wakeWorkers();
  await expectEveryPostOnce(one);
  expect(await quick.fetchCounts()).toEqual(Array(BLOGS).fill(1));
  await expect.poll(frontPages).toEqual([true, true]);

  // One worker is paused, so that it is the other that holds the next refresh when it dies.
  await one.sql`delete from blogs`;
  survivor.child.kill("SIGSTOP");
  const blogs = await startBlogs();
  try {
    await one.importFeeds(blogs.feeds);
    await wakeWorkers();
    await expectHalfDone(one, blogs);
  } finally {
    survivor.child.kill("SIGCONT");
  }
  await doomed.stop("SIGKILL");
  blogs.letGo();
  await expectEveryPostOnce(two);
  // Only the fetches that died with the worker were made again.
  expect(await blogs.fetchCounts()).toEqual([...Array(BLOGS / 2).fill(1), ...Array(BLOGS / 2).fill(2)]);

  // Cookies take no notice of ports, so a sign-in on one site is presented to the other.
  const context = await page.context().browser().newContext({ baseURL: one.origin });
  await signUp(await context.newPage());
  expect((await context.request.get(`${two.origin}/account/security`, { maxRedirects: 0 })).status()).toBe(200);
  await context.close();
});

test("a running planet's backup becomes another planet, sign-ins included", async ({ createPlanet, blog, browser }) => {
  const [old, fresh] = [await (await createPlanet()).start(), await createPlanet()];
  await old.importFeeds([{ name: "A blog", url: blog.serve("/feed", rssFeed(blog.origin, TITLES)) }]);
  await old.run(["refresh"]);
  await withinAMinute(countPosts(old)).toBe(TITLES.length);
  const page = await browser.newPage({ baseURL: old.origin });
  await signUp(page);
  const file = join(old.folder, "planet.backup");
  await old.run(["backup", file]);

  expect((await fresh.attempt(["backup", file])).stderr).toContain("There is no planet");
  await fresh.run(["restore", file]);
  expect(fresh.postmaster).toBeNull();
  await fresh.start();
  await page.goto(fresh.origin);
  await expect(page.getByRole("article")).toHaveCount(TITLES.length);
  await page.goto(`${fresh.origin}/account/security`);
  await expect(page).toHaveURL(/security$/);
  await page.close();
});

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { packageRoot } from "@/lib/base/package-root";
import { freePort } from "@/lib/base/ports";
import { rssFeed } from "./support/feeds";
import { expect, bareTest as test } from "./support/fixtures";
import { countersAfterGuess } from "./support/guess";
import { NGINX, startNginx } from "./support/nginx";
import { signIn, signOut, signUp } from "./support/people";
import type { Planet } from "./support/planet";

async function expectTrueClientAddresses(planet: Planet, origin: string) {
  const counters = await countersAfterGuess(planet, origin, "127.0.0.7", "192.0.2.1");
  expect(await countersAfterGuess(planet, origin, "127.0.0.7", "192.0.2.2")).toBe(counters);
  expect(await countersAfterGuess(planet, origin, "127.0.0.8", "192.0.2.1")).toBeGreaterThan(counters);
}

function nextStart(planet: Planet) {
  const next = join(packageRoot(), "node_modules", "next", "dist", "bin", "next");
  // The checkout's own .env is not for tests.
  return planet.launch(next, ["start", packageRoot(), "--hostname", "127.0.0.1"], { __NEXT_PROCESSED_ENV: "true" });
}

test("with no proxy trusted, a forged X-Forwarded-For changes nothing", async ({ createPlanet }) => {
  const planet = await (await createPlanet()).start();
  await expectTrueClientAddresses(planet, planet.origin);
});

test("behind nginx with TLS, sign-in, cookies, links and client addresses are right", async ({
  createPlanet,
  browser,
}) => {
  test.skip(!NGINX && !process.env.CI, "nginx is not installed");
  const port = await freePort();
  const origin = `https://127.0.0.1:${port}`;
  const planet = await createPlanet({ ORRERY_URL: origin, ORRERY_TRUSTED_PROXIES: "127.0.0.1" });
  const nginx = await startNginx(planet, port);
  try {
    await planet.start();
    for (const javaScriptEnabled of [true, false]) {
      const context = await browser.newContext({ baseURL: origin, ignoreHTTPSErrors: true, javaScriptEnabled });
      const page = await context.newPage();
      const person = await signUp(page);
      await signOut(page);
      await signIn(page, person);
      expect(new URL(page.url()).origin).toBe(origin);
      const cookies = await context.cookies();
      expect(cookies.find(({ name }) => name.includes("orrery.session"))).toMatchObject({
        secure: true,
        httpOnly: true,
      });
      const feed = await context.request.get("/feed.json?token=hunter2");
      expect(await feed.json()).toMatchObject({ home_page_url: expect.stringContaining(origin) });
      expect(feed.headers()["strict-transport-security"]).toContain("max-age");
      expect(await (await context.request.get("/")).text()).not.toContain(planet.origin);
      await context.close();
    }
    await expectTrueClientAddresses(planet, origin);
    expect(readFileSync(join(planet.folder, "orrery.log"), "utf8")).not.toContain("hunter2");
  } finally {
    await nginx.stop();
  }
});

test("plain next start runs a planet on DATABASE_URL and an outside cron", async ({ createPlanet, blog, browser }) => {
  const host = await (await createPlanet()).start("--no-worker");
  await host.sql`create database outside`;
  const planet = await createPlanet({
    DATABASE_URL: host.databaseUrl.replace(/postgres$/, "outside"),
    CRON_SECRET: "s",
  });
  planet.site = nextStart(planet);
  await planet.untilHealthy();
  expect(planet.output).toMatch(/first admin.*token=/);

  await planet.importFeeds([{ name: "A blog", url: blog.serve("/feed", rssFeed(blog.origin, ["Heliotropes"])) }]);
  const cron = (secret: string) =>
    fetch(`${planet.origin}/api/cron/refresh`, { headers: { authorization: `Bearer ${secret}` } });
  expect((await cron("wrong")).status).toBe(401);
  expect((await cron("s")).status).toBe(200);

  const page = await browser.newPage({ baseURL: planet.origin });
  await signUp(page);
  const response = await page.goto("/search?q=heliotropes");
  expect(response.headers()["content-security-policy"]).toContain("script-src 'nonce-");
  await expect(page.getByRole("link", { name: "Heliotropes" }).first()).toBeVisible();
  await page.close();
  await expectTrueClientAddresses(planet, planet.origin);
});

test("plain next start without DATABASE_URL says so and ends", async ({ createPlanet }) => {
  const next = nextStart(await createPlanet());
  expect(await next.ended).toBe(1);
  expect(next.stderr).toContain("next start needs DATABASE_URL");
});

import { test as base, type Page } from "@playwright/test";
import type { Role } from "@/db/schema";
import { type BlogServer, startBlogServer } from "@/test/blog-server";
import { TestSmtpServer } from "@/test/smtp-server";
import { addPerson, type Person, signIn } from "./people";
import { Planet, type Settings } from "./planet";

export { expect } from "@playwright/test";

interface Fixtures {
  /** Set with `test.use({ settings: { … } })`. */
  settings: Settings;
  /** A running planet of this test's own, which `page.goto("/")` opens. */
  planet: Planet;
  /** Makes further planets, not yet started, that are disposed of after the test. */
  createPlanet: (settings?: Settings) => Promise<Planet>;
  blog: BlogServer;
  /** Another browser, in which a new person with this role is signed in. */
  pageOf: (role: Role) => Promise<Page & { person: Person }>;
}

/** For tests that start what they need themselves. */
export const bareTest = base.extend<Omit<Fixtures, "planet" | "pageOf">>({
  settings: [{}, { option: true }],
  createPlanet: async ({ settings }, use, testInfo) => {
    const planets: Planet[] = [];
    await use(async (own = {}) => {
      const planet = await Planet.create({ ...settings, ...own });
      planets.push(planet);
      return planet;
    });
    for (const planet of planets.reverse()) {
      if (testInfo.status !== testInfo.expectedStatus) console.error(planet.output.slice(-4000));
      await planet.dispose();
    }
  },
  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern.
  blog: async ({}, use) => {
    const blog = await startBlogServer();
    await use(blog);
    await blog.close();
  },
});

/** Each test has a planet of its own. */
export const test = bareTest.extend<Pick<Fixtures, "planet" | "pageOf">>({
  planet: async ({ createPlanet }, use) => use(await (await createPlanet()).start()),
  baseURL: ({ planet }, use) => use(planet.origin),
  pageOf: async ({ planet, browser }, use) => {
    const pages: Page[] = [];
    await use(async (role) => {
      const [page, person] = await Promise.all([browser.newPage(), addPerson(planet, role)]);
      pages.push(page);
      await signIn(page, person);
      return Object.assign(page, { person });
    });
    await Promise.all(pages.map((page) => page.close()));
  },
});

/** Call at the top of a file whose tests share one planet, and use the `test` that it returns. */
export function testWithOnePlanet(settings: Settings = {}, prepare?: (planet: Planet) => Promise<unknown>) {
  let shared: Planet | undefined;
  base.afterAll(async () => {
    await shared?.dispose();
    shared = undefined;
  });
  return test.extend({
    // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern.
    planet: async ({}, use) => {
      if (!shared) {
        shared = await Planet.create(settings);
        await shared.start();
        await prepare?.(shared);
      }
      await use(shared);
    },
  });
}

/** The same, with a mail server. */
export function testWithMail() {
  const settings: Settings = {};
  return testWithOnePlanet(settings).extend<object, { smtp: TestSmtpServer }>({
    smtp: [
      // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern.
      async ({}, use) => {
        const smtp = await TestSmtpServer.start();
        settings.SMTP_URL = smtp.url;
        await use(smtp);
        await smtp.stop();
      },
      { scope: "worker", auto: true },
    ],
  });
}

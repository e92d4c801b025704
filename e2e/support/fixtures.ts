import { test as base } from "@playwright/test";
import { type BlogServer, startBlogServer } from "@/test/blog-server";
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
}

/** For tests that start what they need themselves. */
export const bareTest = base.extend<Omit<Fixtures, "planet">>({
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
export const test = bareTest.extend<Pick<Fixtures, "planet">>({
  planet: async ({ createPlanet }, use) => use(await (await createPlanet()).start()),
  baseURL: ({ planet }, use) => use(planet.origin),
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

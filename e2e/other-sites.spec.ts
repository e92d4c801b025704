import AxeBuilder from "@axe-core/playwright";
import { expect } from "@playwright/test";
import { test } from "./support/furnished";
import { GIVE_TOKENS } from "./support/operations";

const homePage = (body) => ({ headers: { "content-type": "text/html" }, body: `<!doctype html>${body}` });

test("another site can frame the headlines, which are the same for everyone, and no other page", async ({
  furnished,
  page,
}) => {
  const { blog, planet, people } = furnished;
  await furnished.signIn(page.context(), "owner");
  const frames = ["/headlines?category=deep-sky&limit=2", "/timeline", "/"];
  await page.goto(
    blog.serve("/home", homePage(frames.map((path) => `<iframe src="${planet.origin}${path}"></iframe>`).join(""))),
  );
  const headlines = page.locator("iframe").first().contentFrame();
  await expect(headlines.getByRole("listitem")).toHaveCount(2);
  expect(page.frames().filter((frame) => frame.url().startsWith(planet.origin))).toHaveLength(1);
  await headlines.getByRole("link", { name: "Deep Sky" }).click();
  await expect(page).toHaveURL("/categories/deep-sky");

  const shownTo = async (who) => (await people[who].request("/headlines")).text.replace(/nonce="[^"]+"/, "");
  expect(await shownTo("owner")).toBe(await shownTo("visitor"));
  await page.setViewportSize({ width: 240, height: 400 });
  for (const theme of ["light", "dark"]) {
    await page.goto(`/headlines?theme=${theme}`);
    await expect(page.locator("html")).toHaveCSS("color-scheme", theme);
    expect((await new AxeBuilder({ page }).setLegacyMode().analyze()).violations).toEqual([]);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(240);
  }
});

test("script on another site can read public feeds and use the API, and nothing else", async ({ furnished, page }) => {
  const { blog, planet } = furnished;
  await planet.sql.unsafe(GIVE_TOKENS);
  await furnished.signIn(page.context(), "owner");
  await page.goto(blog.serve("/home", homePage("<title>Home</title>")));
  const ask = (path, init = {}) =>
    page.evaluate(
      ([url, options]) =>
        fetch(url, options).then(
          ({ status, headers }) => ({ status, etag: headers.get("etag") }),
          () => ({ status: "blocked", etag: null }),
        ),
      [planet.origin + path, init] as const,
    );
  const feeds = ["/atom.xml", "/opml.xml", "/blogs/field-notes/feed.json", "/tags/comets/rss.xml"];
  for (const path of [...feeds, "/api/v1/posts", "/api/v1/openapi.json"]) {
    const { status, etag } = await ask(path);
    expect([status, (await ask(path, { headers: { "if-none-match": etag } })).status], path).toEqual([200, 304]);
  }
  const headers = { authorization: "Bearer owner-full" };
  expect((await ask("/api/v1/posts/2/saved", { method: "PUT", headers })).status).toBe(204);
  expect((await ask("/api/v1/timeline")).status).toBe(401);
  for (const path of ["/timeline", "/account/export", "/timeline/atom.xml"])
    expect((await ask(path, { credentials: "include" })).status, path).toBe("blocked");
});

import { startBlogServer } from "@/test/blog-server";
import { publish } from "./support/feeds";
import { expect, testWithOnePlanet } from "./support/fixtures";

const LONG = `${"<p>A long paragraph about walls, which goes on for some time before it ends.</p>".repeat(150)}<p>The last stone.</p>`;
const footnoted = (note: string) =>
  `<p>Text<a href="#fn1">1</a></p>${"<p>Filler.</p>".repeat(20)}<p id="fn1">${note}</p>`;

const test = testWithOnePlanet({ ORRERY_SCHEDULE: "off" }, async (planet) => {
  const server = await startBlogServer();
  const diary = Array.from({ length: 25 }, (_, n) => ({
    title: `Day ${25 - n}`,
    date: new Date(Date.UTC(2024, 2, 25 - n, 12)),
  }));
  const walls = [
    { title: "Long wall", html: LONG, tags: ["C++"] },
    { title: "First note", html: footnoted("Note of the first") },
    { title: "Second note", html: footnoted("Note of the second") },
    { title: "石垣の話", html: "東京の石垣について。Café pg_dump." },
  ];
  await planet.importFeeds([publish(server, "Diary", diary), { ...publish(server, "Walls", walls), name: "Wälle 石" }]);
  await planet.run(["refresh"]);
  await server.close();
});

test.describe("without JavaScript", () => {
  test.use({ javaScriptEnabled: false });

  test("the river has twenty posts a page, with older and newer links", async ({ page }) => {
    await page.goto("/");
    await expect(page.getByRole("article")).toHaveCount(20);
    await expect(page.getByRole("link", { name: "Newer posts" })).toHaveCount(0);
    await page.getByRole("link", { name: "Older posts" }).click();
    await expect(page.locator("article h3")).toHaveText(Array.from({ length: 9 }, (_, n) => `Day ${9 - n}`));
    await page.getByRole("link", { name: "Newer posts" }).click();
    await expect(page.locator("article h3").first()).toHaveText("Long wall");
  });

  test("a very long post folds, and footnotes jump within their own post", async ({ page }) => {
    await page.goto("/");
    const long = page.getByRole("article").first();
    const folded = (await long.boundingBox())?.height ?? 0;
    await long.getByText("Keep reading").click();
    expect((await long.boundingBox())?.height).toBeGreaterThan(3 * folded);
    await page
      .getByRole("article")
      .filter({ hasText: "Second note" })
      .getByRole("link", { name: "1", exact: true })
      .click();
    await expect(page.locator(":target")).toHaveText("Note of the second");
  });

  test("a visitor switches to teasers and headlines, and the choice lasts", async ({ page }) => {
    await page.goto("/");
    await page.getByRole("button", { name: "Teasers" }).click();
    await expect(page.getByRole("article").first()).toContainText("before it ends.");
    await expect(page.getByText("The last stone.")).toHaveCount(0);
    await page.getByRole("button", { name: "Headlines" }).click();
    await page.goto("/blogs/diary");
    await expect(page.getByRole("heading", { name: "Day 25", exact: true })).toBeVisible();
    await expect(page.getByText("All about Day 25")).toHaveCount(0);
  });

  test("blogs, tags and months lead to their rivers", async ({ page }) => {
    await page.goto("/blogs");
    await expect(page.getByRole("link", { name: /^Day/ })).toHaveText(["Day 25", "Day 24", "Day 23"]);
    await page.getByRole("link", { name: "Wälle 石" }).click();
    await expect(page.getByRole("article")).toHaveCount(4);
    await page.getByRole("link", { name: "#C++" }).click();
    await expect(page.locator("article h3")).toHaveText(["Long wall"]);
    const feed = await page.getByRole("link", { name: "JSON" }).first().getAttribute("href");
    expect((await (await page.request.get(feed ?? "")).json()).items).toHaveLength(1);
    await page.goto("/archive");
    await page.getByRole("link", { name: "Mar 25" }).click();
    await expect(page.getByRole("heading", { level: 1 })).toHaveText("March 2024");
  });

  test("search highlights what it finds, and explains a bad date", async ({ page }) => {
    await page.goto("/search");
    await page.getByLabel("Search for").fill("CAFE 東京 pg_dump");
    await page.getByRole("button", { name: "Search" }).click();
    await expect(page.locator("mark")).toHaveText(["東京", "Café", "pg_dump"]);
    await page.goto("/search?q=about&from=2024-03-24&to=2024-03-25");
    await expect(page.locator("article h3")).toHaveText(["Day 25", "Day 24"]);
    await page.goto("/search?q=about&from=yesterday");
    await expect(page.getByRole("alert")).toContainText("such as 2025-01-31");
  });

  for (const path of ["/no-such-page", "/blogs/no-such-blog", "/posts/999999", "/archive/2024/13"]) {
    test(`${path} says what to do next`, async ({ page }) => {
      expect((await page.goto(path))?.status()).toBe(404);
      await expect(page.getByRole("link", { name: "Search the planet" })).toBeVisible();
    });
  }
});

test("a post's own page names its original as canonical", async ({ page }) => {
  await page.goto("/blogs/diary");
  await expect(page.locator('link[type="application/atom+xml"]')).toHaveAttribute("href", /\/blogs\/diary\/atom\.xml$/);
  await page.locator("article time").first().click();
  await expect(page).toHaveTitle("Day 25 · Orrery");
  await expect(page.locator('link[rel="canonical"]')).toHaveAttribute("href", /\/diary\/Day%2025$/);
  await expect(page.locator('meta[property="og:description"]')).toHaveAttribute("content", "All about Day 25.");
});

test("crawlers get a sitemap, and phones a manifest with icons", async ({ request, planet }) => {
  expect(await (await request.get("/robots.txt")).text()).toContain(`Sitemap: ${planet.origin}/sitemap.xml`);
  expect(await (await request.get("/sitemap.xml")).text()).toContain(`<loc>${planet.origin}/archive/2024/03</loc>`);
  const { icons, display } = await (await request.get("/manifest.webmanifest")).json();
  expect(display).toBe("standalone");
  for (const { src, sizes } of icons) {
    const png = await (await request.get(src)).body();
    expect(`${png.readUInt32BE(16)}x${png.readUInt32BE(20)}`).toBe(sizes);
  }
});

test("a page that fails says so without script", async ({ request, planet }) => {
  await planet.sql`alter table moderation_log rename to mislaid`;
  const answer = await request.get("/log");
  await planet.sql`alter table mislaid rename to moderation_log`;
  expect(answer.status()).toBe(500);
  expect(await answer.text()).toContain("<h1>Something went wrong</h1>");
});

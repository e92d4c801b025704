import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type { Page } from "@playwright/test";
import { publish } from "./support/feeds";
import { expect, test } from "./support/fixtures";
import { signIn, signUp } from "./support/people";

test.use({ settings: { ORRERY_SCHEDULE: "off" } });

const titles = (page: Page) => page.locator("article h3");
const post = (page: Page, title: string) => page.getByRole("article").filter({ hasText: title });
const press = (page: Page, name: string) => page.getByRole("button", { name, exact: true }).click();
const hoursAgo = (hours: number) => new Date(Date.now() - hours * 3_600_000);

const KILN = [
  { title: "Glaze tests", tags: ["Glaze"], date: hoursAgo(1) },
  { title: "Kiln shelves", html: "Crème de la crème of shelves.", date: hoursAgo(3) },
];
const TIDES = [{ title: "Neap tide", date: hoursAgo(2) }];

test.beforeEach(async ({ planet, blog }) => {
  await planet.importFeeds([publish(blog, "Kiln", KILN), publish(blog, "Tides", TIDES)]);
  await planet.run(["refresh"]);
});

for (const javaScriptEnabled of [true, false]) {
  test.describe(`with JavaScript ${javaScriptEnabled ? "on" : "off"}`, () => {
    test.use({ javaScriptEnabled });

    test("a reader picks blogs, mutes a tag and a phrase, and undoes it", async ({ page }) => {
      await signUp(page);
      await expect(titles(page)).toHaveText(["Glaze tests", "Neap tide", "Kiln shelves"]);
      await page.getByRole("link", { name: "Pick categories and blogs" }).click();
      await page.getByLabel("Kiln").check();
      await press(page, "Show my timeline");
      await expect(titles(page)).toHaveText(["Glaze tests", "Kiln shelves"]);

      await post(page, "Glaze tests").getByRole("link", { name: "Options" }).click();
      await expect(page.getByText("because you follow the blog “Kiln”")).toBeVisible();
      await page.getByRole("listitem").filter({ hasText: "Glaze" }).getByRole("button", { name: "Mute" }).click();
      await expect(page.getByText("because you muted the tag “Glaze”")).toBeVisible();

      await page.goto("/account/filters");
      await page.getByLabel("Word or phrase").fill("CREME DE");
      await press(page, "Add filter");
      await expect(page.getByRole("button", { name: "Unmute" })).toHaveCount(2);
      await page.goto("/timeline");
      await expect(page.getByText("Nothing in your timeline yet")).toBeVisible();

      await page.goto("/account/filters");
      await page.getByRole("listitem").filter({ hasText: "CREME DE" }).getByRole("button").click();
      await expect(page.getByRole("button", { name: "Unmute" })).toHaveCount(1);
      await page.goto("/timeline");
      await expect(titles(page)).toHaveText(["Kiln shelves"]);
    });

    test("unread posts are counted, marked and saved, the same on another device", async ({
      page,
      planet,
      blog,
      browser,
    }) => {
      const reader = await signUp(page);
      const unread = page.getByRole("link", { name: /^Unread/ });
      await expect(unread).toHaveText(/0$/);
      publish(blog, "Tides", [
        { title: "Spring tide", date: hoursAgo(0) },
        ...TIDES,
        { title: "An old chart", date: hoursAgo(900) },
      ]);
      await planet.run(["refresh", "--all"]);
      await unread.click();
      await expect(titles(page)).toHaveText(["Spring tide", "An old chart"]);

      await post(page, "Spring tide").getByRole("button", { name: "Save" }).click();
      await expect(post(page, "Spring tide").getByRole("button", { name: "Saved" })).toBeVisible();
      await post(page, "Spring tide").getByRole("button", { name: "Mark read" }).click();
      await expect(unread).toHaveText(/1$/);

      publish(blog, "Kiln", [{ title: "Late firing", date: hoursAgo(0) }, ...KILN]);
      await planet.run(["refresh", "--all"]);
      await press(page, "Mark all read");
      await expect(titles(page)).toHaveText(["Late firing"]);
      await press(page, "Undo");
      await expect(titles(page)).toHaveText(["Late firing", "An old chart"]);

      const phone = await browser.newPage({ baseURL: planet.origin });
      await signIn(phone, reader);
      await expect(phone.getByRole("link", { name: /^Unread/ })).toHaveText(/2$/);
      await phone.goto("/saved");
      await expect(titles(phone)).toHaveText(["Spring tide"]);
      await phone.goto("/search?q=tide&in=saved");
      await expect(titles(phone)).toHaveText(["Spring tide"]);
      await phone.close();
    });
  });
}

test("a reader works by keyboard, and can turn the keys off", async ({ page, context, blog }) => {
  await signUp(page);
  const open = async () => {
    await page.goto("/timeline");
    await page.locator("dialog").waitFor({ state: "attached" });
  };
  await open();
  for (const key of "jjjk") await page.keyboard.press(key);
  const second = post(page, "Neap tide");
  await expect(second).toBeFocused();

  const scrolled = await page.evaluate(() => window.scrollY);
  expect(scrolled).toBeGreaterThan(0);
  await page.keyboard.press("s");
  await page.keyboard.press("m");
  await expect(second.locator("footer button")).toHaveText(["Mark read", "Saved"]);
  expect(await page.evaluate(() => window.scrollY)).toBe(scrolled);

  blog.serve("/tides/Neap%20tide", "The original");
  const [original] = await Promise.all([context.waitForEvent("page"), page.keyboard.press("v")]);
  await expect(original).toHaveURL(`${blog.origin}/tides/Neap%20tide`);
  await original.close();
  await expect(second.getByRole("button", { name: "Mark unread" })).toBeVisible();

  await page.keyboard.press("?");
  await expect(page.getByRole("dialog")).toContainText("Next post");
  await page.keyboard.press("Escape");
  await page.keyboard.press("o");
  await expect(page.getByRole("heading", { level: 1 })).toHaveText("Neap tide");
  await open();
  await page.keyboard.press("/");
  await expect(page.getByLabel("Search for")).toBeFocused();

  await page.goto("/account/reading");
  await page.getByLabel("Use keyboard shortcuts").uncheck();
  await press(page, "Save preferences");
  await expect(page.getByText("Your preferences are saved")).toBeVisible();
  await page.goto("/timeline", { waitUntil: "networkidle" });
  await page.keyboard.press("j");
  await expect(page.locator("article:focus")).toHaveCount(0);
});

test("new posts are announced without moving the page", async ({ page, planet, blog }) => {
  await signUp(page);
  await page.clock.install();
  await page.goto("/timeline", { waitUntil: "networkidle" });
  const place = await post(page, "Glaze tests").boundingBox();
  publish(blog, "Tides", [{ title: "Spring tide", date: hoursAgo(0) }, ...TIDES]);
  await planet.run(["refresh", "--all"]);
  await page.clock.fastForward("01:01");
  const news = page.getByRole("link", { name: "1 new post" });
  await expect(news).toBeVisible();
  expect(await post(page, "Glaze tests").boundingBox()).toEqual(place);
  await news.click();
  await expect(titles(page).first()).toHaveText("Spring tide");
});

test("a reader's theme, time zone and view are theirs alone", async ({ page, request }) => {
  await signUp(page);
  await page.goto("/account/reading");
  await page.getByLabel("Dark").check();
  await page.getByLabel("Time zone").selectOption("Asia/Tokyo");
  await page.getByLabel("Show posts as").selectOption("Headlines");
  await press(page, "Save preferences");
  await expect(page.locator("body")).toHaveCSS("background-color", "rgb(22, 22, 26)");

  await page.goto("/");
  const inTokyo = KILN[0].date.toLocaleTimeString("en-GB", { timeZone: "Asia/Tokyo", timeStyle: "short" });
  await expect(post(page, "Glaze tests").locator("time")).toContainText(inTokyo);
  await expect(page.getByText("All about Glaze tests")).toHaveCount(0);
  const visitors = await (await request.get("/")).text();
  expect(visitors).toContain("All about Glaze tests");
  expect(visitors).not.toContain('data-theme="dark"');
});

test("a reader brings follows in as OPML, and takes the timeline out as feeds and mail", async ({
  page,
  planet,
  blog,
  request,
}) => {
  await signUp(page);
  await page.goto("/timeline/start");
  const opml = `<opml><body><outline xmlUrl="${blog.origin}/tides/feed.xml"/><outline xmlUrl="${blog.origin}/other"/></body></opml>`;
  await page
    .getByLabel("OPML file")
    .setInputFiles({ name: "mine.opml", mimeType: "text/xml", buffer: Buffer.from(opml) });
  await press(page, "Upload and follow");
  await expect(page.getByText("You now follow 1 blog")).toBeVisible();
  const follows = await (await page.request.get("/account/follows.opml")).text();
  expect(follows.match(/xmlUrl="[^"]*"/g)).toEqual([`xmlUrl="${blog.origin}/tides/feed.xml"`]);

  await page.goto("/account/reading");
  await press(page, "Make an address");
  const [atom, json] = (await page.getByText("Copy one of these now").innerText()).match(/http\S+/g) ?? [];
  expect((await (await request.get(json)).json()).items.map(({ title }) => title)).toEqual(["Neap tide"]);
  expect(await (await request.get(atom)).text()).toContain("<title>Neap tide</title>");
  await press(page, "Revoke");
  await expect(page.getByText("no longer work")).toBeVisible();
  expect((await request.get(atom)).status()).toBe(404);

  await page.getByLabel("Daily").check();
  await press(page, "Save preferences");
  await expect(page.getByText("Your preferences are saved")).toBeVisible();
  publish(blog, "Tides", [{ title: "Spring tide", date: hoursAgo(0) }, ...TIDES]);
  await planet.run(["refresh", "--all"]);
  await planet.sql`update readers set digest_due_at = now()`;
  await planet.sql`select graphile_worker.add_job('queue-digests')`;
  const folder = join(planet.env.ORRERY_DATA_DIR, "mail");
  const mails = () =>
    existsSync(folder) ? readdirSync(folder).map((file) => readFileSync(join(folder, file), "utf8")) : [];
  await expect.poll(mails).toEqual([expect.stringMatching(/List-Unsubscribe-Post[\s\S]*Spring tide/)]);
});

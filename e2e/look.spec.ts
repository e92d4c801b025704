import { readFileSync } from "node:fs";
import { rssFeed } from "./support/feeds";
import { expect, testWithOnePlanet } from "./support/fixtures";
import { picture } from "./support/picture";

const test = testWithOnePlanet();
const press = (page, name) => page.getByRole("button", { name, exact: true }).click();

test("an admin tries a stylesheet, publishes one that breaks the site, and goes back", async ({ page, pageOf }) => {
  const admin = await pageOf("admin");
  const edit = async (css, button) => {
    await admin.goto("/admin/stylesheet");
    await admin.getByLabel("CSS").fill(css);
    await press(admin, button);
  };
  await edit(":root { --color-paper: rgb(255, 250, 230) }", "Preview");
  await admin.getByRole("link", { name: "Look at the planet with it" }).click();
  await expect(admin.locator("body")).toHaveCSS("background-color", "rgb(255, 250, 230)");
  await page.goto("/");
  await expect(page.locator("body")).not.toHaveCSS("background-color", "rgb(255, 250, 230)");
  await admin.getByRole("link", { name: "Publish or change it" }).click();
  await press(admin, "Publish");
  await expect(admin.getByText("The stylesheet is published")).toBeVisible();

  await edit("body { display: none }", "Publish");
  await expect(admin.getByText("The stylesheet is published")).toBeVisible();
  await expect.poll(() => page.reload().then(() => page.locator("body").isVisible())).toBe(false);
  await press(admin, "Go back to the look before");
  await expect(admin.getByLabel("CSS")).toHaveValue(/--color-paper/);
  await expect.poll(() => page.reload().then(() => page.locator("body").isVisible())).toBe(true);
  await expect(page.locator("body")).toHaveCSS("background-color", "rgb(255, 250, 230)");
});

test("a stylesheet reaches no other site, and the names in the manual are on the page", async ({
  page,
  planet,
  blog,
}) => {
  await planet.importFeeds([{ name: "Notes", url: blog.serve("/feed", rssFeed(blog.origin, ["Cats"])) }]);
  await planet.run(["refresh", "--all"]);
  // The form would refuse this one.
  const css = `@import "${blog.origin}/leak.css"; @font-face { font-family: leak; src: url(${blog.origin}/leak.woff) }
    body { font-family: leak; background: url(${blog.origin}/leak.png); color: rgb(1, 2, 3) }`;
  await planet.sql`insert into stylesheets values ('leaky', ${css})`;
  await planet.sql`update planet set stylesheet_id = 'leaky'`;
  await page.goto("/?fresh", { waitUntil: "networkidle" });
  await expect(page.locator("body")).toHaveCSS("color", "rgb(1, 2, 3)");
  expect(blog.requests.filter(({ path }) => path.includes("leak"))).toEqual([]);

  const promised = [...readFileSync("docs/look.md", "utf8").matchAll(/^\| `((?:--|\.)[\w-]+)`/gm)].map(
    ([, name]) => name,
  );
  expect(promised.length).toBeGreaterThan(15);
  const isMissing = (name) =>
    name.startsWith(".") ? !document.querySelector(name) : !getComputedStyle(document.body).getPropertyValue(name);
  for (const name of promised) expect(await page.evaluate(isMissing, name), name).toBe(false);
});

test("an admin adds a wide logo, header links and lines for robots", async ({ pageOf }) => {
  const admin = await pageOf("admin");
  await admin.goto("/admin");
  await admin.getByLabel("Banner").setInputFiles(await picture());
  await admin.getByLabel("In the header").fill("Our forum https://forum.example.org");
  await admin.getByLabel("Lines for robots.txt").fill("Disallow: /tags/\n\nUser-agent: Greedy\nDisallow: /");
  await press(admin, "Save settings");
  const header = admin.getByRole("banner");
  await expect(header.getByRole("link", { name: "Our forum" })).toHaveAttribute("href", "https://forum.example.org");
  await expect(header.getByRole("img", { name: "Orrery" })).toBeVisible();
  expect(await (await admin.request.get("/robots.txt")).text()).toMatch(
    /\/timeline\nDisallow: \/tags\/\n\nUser-agent: Greedy\nDisallow: \/\n\nSitemap/,
  );
});

import AxeBuilder from "@axe-core/playwright";
import { publish } from "./support/feeds";
import { expect, test } from "./support/fixtures";

test("a reader mends a spelling, finds other forms of the word, and orders by best match", async ({
  planet,
  blog,
  page,
}) => {
  const posts = [
    { title: "A cold start", html: "Both batteries were flat by morning.", tags: ["Batteries"] },
    { title: "Choosing a battery", html: "Lead is heavy, and lithium is dear." },
  ];
  await planet.importFeeds([publish(blog, "Battery Shed", posts)]);
  await planet.run(["refresh"]);
  const titles = page.getByRole("article").getByRole("heading");
  await expect(async () => {
    await page.goto("/search?q=battery");
    expect(await titles.count()).toBe(2);
  }).toPass({ intervals: [500] });

  await page.getByLabel("Search for").fill("batetry");
  await page.getByRole("button", { name: "Search" }).click();
  await expect(page.getByText("No post matches")).toBeVisible();
  await page.getByRole("link", { name: "battery", exact: true }).click();
  await expect(titles).toHaveText(["A cold start", "Choosing a battery"]);
  await expect(page.locator("mark")).toHaveText("batteries");
  const names = page.getByRole("navigation", { name: "Matching names" }).getByRole("link");
  await expect(names).toHaveText(["Blog Battery Shed", "Tag Batteries"]);

  await page.getByRole("link", { name: "Best match" }).click();
  await expect(titles).toHaveText(["Choosing a battery", "A cold start"]);
  expect((await new AxeBuilder({ page }).analyze()).violations).toEqual([]);
});

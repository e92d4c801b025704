import AxeBuilder from "@axe-core/playwright";
import { PROSE } from "@/test/prose";
import { publish } from "./support/feeds";
import { expect, test } from "./support/fixtures";
import { addPerson, signIn } from "./support/people";

test("a visitor switches language without script, and an admin narrows the front page and corrects a post", async ({
  planet,
  blog,
  page,
  browser,
}) => {
  const posts = [
    { title: "Moonrise", html: PROSE.en },
    { title: "Mondaufgang", html: PROSE.de },
    { title: "ירח", html: PROSE.he },
  ];
  await planet.importFeeds([publish(blog, "Night Walks", posts)]);
  await planet.run(["refresh"]);

  const visitor = await (await browser.newContext({ javaScriptEnabled: false, baseURL: planet.origin })).newPage();
  const titles = visitor.getByRole("article").getByRole("heading");
  const choose = (name) =>
    visitor.getByRole("navigation", { name: "Language of posts" }).getByRole("link", { name }).click();
  await visitor.goto("/");
  await expect(titles).toHaveCount(3);
  await expect(visitor.locator(".post-body[lang=he][dir=rtl]")).toHaveText(PROSE.he);
  await choose("Deutsch");
  await expect(visitor).toHaveURL("/languages/de");
  await expect(titles).toHaveText(["Mondaufgang"]);

  await signIn(page, await addPerson(planet, "admin"));
  await page.goto("/admin");
  await page.getByRole("group", { name: "Languages on the front page" }).getByLabel("English").check();
  await page.getByRole("button", { name: "Save settings" }).click();
  await expect(page.getByText("settings are saved")).toBeVisible();
  await page.goto("/languages/de");
  expect((await new AxeBuilder({ page }).analyze()).violations).toEqual([]);
  await page.getByRole("link", { name: "Options" }).click();
  await page.getByLabel("Language of this post").selectOption("Luxembourgish");
  await page.getByLabel("Reason for this language").fill("The writer says so");
  await page.getByRole("button", { name: "Save language" }).click();
  await expect(page.getByText("This post is listed under Luxembourgish.")).toBeVisible();

  await visitor.goto("/");
  await expect(titles).toHaveText(["Moonrise"]);
  await choose("Lëtzebuergesch");
  await expect(titles).toHaveText(["Mondaufgang"]);
  await choose("All languages");
  await expect(titles).toHaveCount(3);
  await visitor.context().close();
});

import AxeBuilder from "@axe-core/playwright";
import { publish } from "./support/feeds";
import { expect, test } from "./support/fixtures";

test.use({ settings: { ORRERY_SCHEDULE: "off" } });

test("an empty planet gains a face, with what its members link to", async ({ page, pageOf, planet, blog, browser }) => {
  const admin = await pageOf("admin");
  await admin.goto("/");
  await expect(admin.getByRole("main").locator("ol > li")).toHaveText([/^Name your/, /^Add the first/, /^Invite your/]);

  const yesterday = new Date(Date.now() - 24 * 3_600_000);
  const story = `<a href="${blog.origin}/kiln/Story">a story</a>`;
  await planet.importFeeds([
    publish(
      blog,
      "Chatty",
      Array.from({ length: 8 }, (_, n) => ({ title: `Chat ${n + 1}`, date: yesterday })),
    ),
    publish(blog, "Kiln", [{ title: "Story", date: new Date(Date.now() - 50 * 3_600_000) }]),
    publish(blog, "Tides", [{ title: "Reply", html: `About ${story}.` }]),
    publish(blog, "Walls", [{ title: "Second thoughts", html: `More on ${story}.` }]),
  ]);
  await planet.run(["refresh"]);
  const mostLinked = page.getByRole("complementary").locator("ol > li");
  await expect(async () => {
    await page.goto("/");
    await expect(mostLinked).toHaveCount(1, { timeout: 500 });
  }).toPass();
  expect((await new AxeBuilder({ page }).analyze()).violations).toEqual([]);
  await expect(mostLinked).toContainText(/Story.*2 blogs/);
  await mostLinked.getByRole("link", { name: "Story", exact: true }).click();
  await expect(page.getByRole("main").getByRole("listitem")).toHaveCount(2);
  await expect(page.getByRole("link", { name: /^Second thoughts/ })).toBeVisible();

  for (const viewport of [
    { width: 1280, height: 860 },
    { width: 390, height: 844 },
  ]) {
    const visitor = await browser.newPage({ baseURL: planet.origin, javaScriptEnabled: false, viewport });
    await visitor.goto("/");
    for (const name of ["Add your blog", "Subscribe", "Kiln"])
      await expect(visitor.getByRole("link", { name }).and(visitor.locator(".welcome *, aside *"))).toBeInViewport();
    await expect(visitor.getByRole("article")).toHaveCount(6);
    await visitor.getByText("5 more from Chatty").click();
    await expect(visitor.getByRole("article")).toHaveCount(11);
    const folded = visitor.locator("details article").last();
    await folded.getByRole("link", { name: "Unfold" }).click();
    await expect(folded.getByText("All about Chat")).toBeVisible();
    await visitor.close();
  }
});

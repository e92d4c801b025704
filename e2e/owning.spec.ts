import type { Page } from "@playwright/test";
import { approve, expectRiver, press, submitBlog } from "./support/blogs";
import { htmlPage, oldPosts, publish } from "./support/feeds";
import { expect, testWithMail } from "./support/fixtures";
import { picture } from "./support/picture";

const test = testWithMail();

async function askWhyMissing(page: Page, address: string, answer: RegExp) {
  await page.getByLabel("The post’s address").fill(address);
  await page.getByRole("button", { name: "Find out" }).click();
  await expect(page.locator("#missing")).toContainText(answer);
}

for (const javaScriptEnabled of [true, false]) {
  const mode = javaScriptEnabled ? "on" : "off";
  test.describe(`with JavaScript ${mode}`, () => {
    test.use({ javaScriptEnabled });

    test("an owner looks after their blog, from approval to leaving", async ({ page, planet, blog, smtp, pageOf }) => {
      test.slow();
      const [owner, moderator] = await Promise.all([pageOf("reader"), pageOf("moderator")]);
      const posts = ["A comet", { title: "A recipe", tags: ["food"] }];
      const { name, slug, site, url } = publish(blog, `Notes ${mode}`, posts);
      const river = `/blogs/${slug}`;
      await submitBlog(owner, url);
      await approve(moderator, name);
      await smtp.waitFor(owner.person.email, /was approved/);
      await expectRiver(page, river, ["A comet", "A recipe"]);
      await owner.goto("/account");
      await owner.getByRole("link", { name }).click();
      await expect(owner.getByText("The feed works.")).toBeVisible();

      await test.step("asks why a post is missing, and again once it has come", async () => {
        await askWhyMissing(owner, `${site}/A%20nova`, /Not in the feed.*Check now/);
        publish(blog, name, ["A nova", ...posts]);
        await askWhyMissing(owner, `${site}/A%20nova`, /Shown.*brought in.*See it on the planet/);
        await expect(owner.locator("#history")).toContainText("1 new");
      });

      await test.step("filters and hides", async () => {
        await owner.getByLabel("Rule").selectOption("Leave out posts");
        await owner.getByLabel("Tag, word or author").fill("Food");
        await press(owner, "Preview filter", "2 of the latest 3 posts get in");
        await expectRiver(page, river, ["A nova", "A comet", "A recipe"]);
        await owner.getByRole("button", { name: "Use this filter" }).click();
        await expect(owner.getByText("posts get in")).toBeHidden();
        await askWhyMissing(owner, `${site}/A%20recipe`, /Filtered.*Food/);
        await owner.getByRole("button", { name: "Hide A comet" }).click();
        await expectRiver(page, river, ["A nova"]);
        await owner.getByRole("button", { name: "Show A comet" }).click();
        await expectRiver(page, river, ["A nova", "A comet"]);
        await owner.locator("#filters").getByRole("button", { name: "Remove" }).click();
        await expectRiver(page, river, ["A nova", "A comet", "A recipe"]);
      });

      const all = ["A nova", "A comet", "A recipe", "Old post 2"];
      await test.step("hears of held posts, releases one and discards the rest", async () => {
        publish(blog, name, ["A nova", ...posts, ...oldPosts(6)]);
        // The three questions above have used up the blog's checks.
        await planet.sql`delete from rate_limits`;
        await press(owner, "Check now", /The check is done.*It found 6 held posts/s);
        const mail = await smtp.waitFor(owner.person.email, /6 posts held/);
        await owner.goto(mail.text.match(/http\S+\/manage/)[0]);
        await owner.getByRole("checkbox", { name: "Old post 2" }).check();
        await press(owner, "Release", "The posts are released");
        await press(owner, "Discard", "The posts are discarded");
        await expectRiver(page, river, all);
      });

      await test.step("sets a name and a face", async () => {
        await owner.getByLabel("Name", { exact: true }).fill(`Night notes ${mode}`);
        await owner.getByLabel("Face").setInputFiles({ ...(await picture()), buffer: Buffer.from("no picture") });
        await owner.getByRole("button", { name: "Save name and face" }).click();
        await expect(owner.getByLabel("Face")).toHaveAttribute("aria-invalid", "true");
        await owner.getByLabel("Face").setInputFiles(await picture());
        await press(owner, "Save name and face", "Saved.");
        await page.goto(river);
        await expect(page.getByRole("heading", { level: 1 })).toHaveText(`Night notes ${mode}`);
        await expect(page.locator("img.face").first()).not.toHaveJSProperty("naturalWidth", 0);
      });

      await test.step("moves, and the old feed runs until a moderator agrees", async () => {
        const moved = publish(blog, `Moved ${mode}`, ["A new home"]);
        await owner.getByLabel("New blog or feed address").fill(moved.site);
        await press(owner, "Send for review", "A moderator will look at the new address");
        await expect(owner.getByRole("link", { name: `${slug}/feed.xml` })).toBeVisible();
        await approve(moderator, `Night notes ${mode}`);
        await expectRiver(page, river, [...all, "A new home"]);
      });

      await test.step("pauses, resumes and leaves with the posts", async () => {
        await press(owner, "Pause", "paused this blog");
        await press(owner, "Resume", "The feed works.");
        await owner.getByText("Leave the planet").click();
        await owner.getByLabel("Remove them too").check();
        await press(owner, "Leave", "The blog has left the planet");
        expect((await page.goto(river)).status()).toBe(404);
      });
    });
  });
}

test("proof claims an imported blog, and a second claim goes to a moderator", async ({
  planet,
  blog,
  smtp,
  pageOf,
}) => {
  const [first, second, moderator] = await Promise.all([pageOf("reader"), pageOf("reader"), pageOf("moderator")]);
  const imported = publish(blog, "Imported", ["A post"]);
  await planet.importFeeds([imported]);
  await first.goto("/blogs/imported");
  await first.getByRole("link", { name: "Is this your blog?" }).click();
  await press(first, "Look for my proof", "No proof was found");
  const link = await first.getByText('<link rel="me"').textContent();
  blog.serve("/imported/", htmlPage(link));
  await press(first, "Look for my proof", "This blog is yours to manage");
  await first.goto(link.match(/href="(.*)"/)[1]);
  await expect(first.getByRole("link", { name: "Imported" })).toBeVisible();

  await second.goto("/blogs/imported/claim");
  publish(blog, "Imported", ["A post"], { description: await second.getByText(/^orrery-/).textContent() });
  await press(second, "Look for my proof", "A moderator will decide on your claim");
  expect((await second.goto("/blogs/imported/manage")).status()).toBe(404);
  await approve(moderator, "a token in the feed’s description");
  await smtp.waitFor(first.person.email, /has a new owner/);
  expect((await second.goto("/blogs/imported/manage")).status()).toBe(200);
  expect((await first.goto("/blogs/imported/manage")).status()).toBe(404);
});

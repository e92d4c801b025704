import { approve, checkFeed, expectRiver, inboxItem, press } from "./support/blogs";
import { publish } from "./support/feeds";
import { expect, test } from "./support/fixtures";
import { newPerson, signOut, signUp, submitNewAccount } from "./support/people";

for (const javaScriptEnabled of [true, false]) {
  test.describe(`with JavaScript ${javaScriptEnabled ? "on" : "off"}`, () => {
    test.use({ javaScriptEnabled });

    test("a blog is submitted, approved, refreshed on schedule and read", async ({ page, planet, blog, pageOf }) => {
      test.slow();
      const notes = publish(blog, "Field Notes", ["Second light", "First light"]);
      const moderator = await pageOf("moderator");

      await test.step("a blogger signs up and submits", async () => {
        await page.goto("/submit");
        await page.getByRole("main").getByRole("link", { name: "Create an account" }).click();
        await submitNewAccount(page, newPerson("Test Blogger"));
        await expect(page).toHaveURL("/submit");
        await checkFeed(page, notes.site.replace("http://", ""));
        await expect(page.getByRole("article")).toContainText(["All about Second light.", "All about First light."]);
        await expect(page.getByLabel("Name")).toHaveValue("Field Notes");
        await page.getByLabel("Note for the moderators").fill("I run the star parties.");
        await press(page, "Submit for review", "Waiting for review");
        await expectRiver(page, "/", []);
      });

      await test.step("a moderator approves, and the posts appear", async () => {
        const item = await inboxItem(moderator, "Field Notes");
        for (const text of ["Test Blogger", "I run the star parties.", "Second light"])
          await expect(item).toContainText(text);
        await approve(moderator, "Field Notes");
        await page.goto("/account");
        await expect(page.getByText("Approved", { exact: true })).toBeVisible();
        await signOut(page);
        await expectRiver(page, "/", ["Second light", "First light"]);
        await expect(page.getByRole("link", { name: "First light" })).toHaveAttribute(
          "href",
          `${notes.site}/First%20light`,
        );
        await page.goto("/log");
        await expect(page.getByText("Test moderator approved Field Notes")).toBeVisible();
      });

      const ofNotes = ["Third light", "Second light", "First light"];
      await test.step("the blog publishes again, and the schedule brings the post in", async () => {
        publish(blog, "Field Notes", ofNotes);
        await planet.importFeeds([publish(blog, "Workshop", ["Grinding a mirror"])]);
        await planet.sql`update blogs set next_check_at = now()`;
        await expectRiver(page, "/", [...ofNotes, "Grinding a mirror"]);
      });

      await test.step("a reader follows and mutes", async () => {
        const choose = async (slug: string, button: string, opposite: string) => {
          await page.goto(`/blogs/${slug}`);
          await page.getByRole("button", { name: button, exact: true }).click();
          await expect(page.getByRole("button", { name: opposite, exact: true })).toBeVisible();
        };
        await signUp(page);
        await expectRiver(page, "/timeline", [...ofNotes, "Grinding a mirror"]);
        await choose("field-notes", "Mute", "Unmute");
        await expectRiver(page, "/timeline", ["Grinding a mirror"]);
        await choose("field-notes", "Unmute", "Mute");
        await choose("field-notes", "Follow", "Unfollow");
        await expectRiver(page, "/timeline", ofNotes);
        await choose("field-notes", "Unfollow", "Follow");
        await expectRiver(page, "/timeline", [...ofNotes, "Grinding a mirror"]);
      });
    });
  });
}

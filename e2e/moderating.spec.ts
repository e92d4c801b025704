import { approve, expectRiver, inboxItem, press, submitBlog } from "./support/blogs";
import { publish } from "./support/feeds";
import { expect, testWithMail } from "./support/fixtures";

const test = testWithMail();

for (const javaScriptEnabled of [true, false]) {
  const mode = javaScriptEnabled ? "on" : "off";
  test.describe(`with JavaScript ${mode}`, () => {
    test.use({ javaScriptEnabled });

    test("a moderator decides several submissions at once, with a saved reason", async ({ blog, smtp, pageOf }) => {
      const [blogger, moderator] = await Promise.all([pageOf("reader"), pageOf("moderator")]);
      for (const name of ["Alpha", "Beta", "Gamma"]) await submitBlog(blogger, publish(blog, name + mode, ["Hi"]).url);
      const reason = `Please send a feed of sky posts only (${mode}).`;
      await moderator.goto("/moderate/reasons");
      await moderator.getByLabel("New reason").fill(reason);
      await press(moderator, "Save reason", reason);

      const item = await inboxItem(moderator, `Alpha${mode}`);
      await expect(moderator.getByRole("link", { name: "Submissions: 3" })).toBeVisible();
      await expect(item.locator(`datalist option[value="${reason}"]`)).toBeAttached();
      for (const name of ["Approve", "Reject"]) await expect(moderator.getByRole("button", { name })).toHaveCount(3);
      await item.getByLabel("Reason").press("Enter");
      await moderator.getByLabel(`Tick Alpha${mode}`).check();
      await moderator.getByLabel(`Tick Beta${mode}`).check();
      await moderator.getByLabel("Decision").selectOption("Ask for changes");
      await press(moderator, "Decide ticked", "Give a reason");
      await expect(moderator.getByLabel(`Tick Beta${mode}`)).toBeChecked();
      await moderator.getByLabel("Message for all").fill(reason);
      await press(moderator, "Decide ticked", "asked for changes");
      await expect(moderator.getByRole("article")).toContainText([`Gamma${mode}`]);
      await approve(moderator, `Gamma${mode}`);
      expect((await smtp.waitFor(blogger.person.email, /Beta.* needs changes/)).text).toContain(reason);
    });

    test("a moderator handles reports, a takeover and a suspension", async ({ page, planet, blog, smtp, pageOf }) => {
      const [owner, reader, moderator] = await Promise.all([pageOf("reader"), pageOf("reader"), pageOf("moderator")]);
      const { name, slug, url } = publish(blog, `Journal ${mode}`, ["A comet", "An advert"]);
      const river = `/blogs/${slug}`;
      await submitBlog(owner, url);
      await approve(moderator, name);
      await expectRiver(page, river, ["A comet", "An advert"]);

      await test.step("one report is dismissed, and one hides its post", async () => {
        for (const title of ["A comet", "An advert"]) {
          await reader.goto(river);
          await reader.getByRole("article").filter({ hasText: title }).locator('a[href$="/options"]').click();
          await reader.getByLabel("What is wrong?").fill("A private complaint");
          await press(reader, "Send report", "A moderator will look at it");
        }
        await (await inboxItem(moderator, "A comet")).getByRole("button", { name: "Dismiss report" }).click();
        await expect(moderator.getByText("The report is dismissed")).toBeVisible();
        await moderator.getByLabel("Why it should be hidden").fill(`Adverts do not belong (${mode})`);
        await press(moderator, "Hide post", "The post is hidden");
        await expectRiver(page, river, ["A comet"]);
        expect((await smtp.waitFor(owner.person.email, /was hidden/)).text).toContain("Adverts do not belong");
        await owner.goto(`${river}/manage`);
        await expect(owner.locator("#posts")).toContainText("Adverts do not belong");
        await expect(owner.getByRole("button", { name: "Show An advert" })).toBeHidden();
      });

      await test.step("a feed that comes back as another site waits for a moderator", async () => {
        publish(blog, name, ["Win big"], { title: "Casino" });
        await planet.run(["refresh", "--all"]);
        await smtp.waitFor(owner.person.email, /1 post held/);
        await owner.reload();
        await expect(owner.locator("#held")).toContainText("Only a moderator can release them");
        await expect(await inboxItem(moderator, "Win big")).toContainText("to “Casino”");
        await press(moderator, "Discard all", "The posts are discarded");
        await expectRiver(page, river, ["A comet"]);
      });

      await test.step("a suspension takes the blog off the planet until it is lifted", async () => {
        await moderator.goto(`${river}/manage`);
        await moderator.getByLabel("Reason for the change").fill(`The domain expired (${mode})`);
        await press(moderator, "Suspend", "A moderator suspended this blog");
        expect((await page.goto(river)).status()).toBe(404);
        await smtp.waitFor(owner.person.email, /was suspended/);
        await moderator.getByLabel("Reason for the change").fill("The domain is back");
        await moderator.getByRole("button", { name: "Lift suspension" }).click();
        await expectRiver(page, river, ["A comet"]);
      });

      await page.goto("/log");
      for (const reason of ["Adverts do not belong", "The domain expired"])
        await expect(page.getByText(`${reason} (${mode})`)).toBeVisible();
      await expect(page.getByRole("main")).not.toContainText(/private complaint|Test reader|@|Alpha/);
    });

    test("a moderator adds a blog, finds it failing and retires it", async ({ planet, blog, pageOf }) => {
      const moderator = await pageOf("moderator");
      const { name, slug, site } = publish(blog, `Fading ${mode}`, ["Last words"]);
      await moderator.goto("/moderate/blogs");
      await moderator.getByRole("link", { name: "Add a blog" }).click();
      await moderator.getByLabel("Blog or feed address").fill(site);
      await moderator.getByLabel("Reason").fill("Asked for on the mailing list");
      await press(moderator, "Add blog", "The blog is added");
      await moderator.getByLabel("Minutes between checks").fill("90");
      await moderator.getByLabel("Reason for these settings").fill("It posts rarely");
      await press(moderator, "Save settings", "Saved.");
      await expectRiver(moderator, `/blogs/${slug}`, ["Last words"]);

      blog.reset();
      await planet.run(["refresh", "--all"]);
      await moderator.goto("/moderate/blogs");
      await moderator.getByRole("link", { name: /^Failing/ }).click();
      const row = moderator.getByRole("listitem").filter({ hasText: name });
      await expect(row).toContainText("404");
      await expect(row.getByRole("img")).toHaveAccessibleName("1 post in the last twelve months");
      await row.getByRole("checkbox").check();
      await moderator.getByLabel("Reason").fill("The site is gone");
      await press(moderator, "Retire ticked", "Retired.");
      await moderator.getByRole("link", { name: /^Gone/ }).click();
      await expect(row).toContainText("The site is gone");
    });
  });
}

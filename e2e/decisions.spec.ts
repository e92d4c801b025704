import { approve, checkFeed, expectRiver, inboxItem, press, submitBlog } from "./support/blogs";
import { feedLink, htmlPage, publish, rssFeed } from "./support/feeds";
import { expect, testWithOnePlanet } from "./support/fixtures";
import { signUp } from "./support/people";

const test = testWithOnePlanet({}, (planet) => planet.sql`insert into categories (name, slug) values ('Sky', 'sky')`);

test.describe.configure({ timeout: 300_000 });

test.describe("without JavaScript", () => {
  test.use({ javaScriptEnabled: false });

  test("a spammer tries each way back in", async ({ page, blog, pageOf }) => {
    const moderator = await pageOf("moderator");
    const person = await signUp(page);
    const [honest, spam] = [publish(blog, "Honest Notes", ["A comet"]), publish(blog, "Bargains", ["Win big"])];
    for (const { url, name } of [honest, spam]) {
      await submitBlog(name === spam.name ? page : moderator, url);
      await approve(moderator, name);
    }

    await test.step("takes a member's name, and then another", async () => {
      await page.goto("/blogs/bargains/manage");
      await page.getByLabel("Name", { exact: true }).fill("HОNEST  N0TES");
      await press(page, "Save name and face", "a name that is taken here");
      await page.getByLabel("Name", { exact: true }).fill("Official news");
      await page.getByRole("button", { name: "Save name and face" }).click();
      await expect(await inboxItem(moderator, "Official news")).toContainText("Before Bargains");
      await press(moderator, "Revert", "The former name and face are back");
    });

    await test.step("is suspended, and deletes the blog and the account", async () => {
      await moderator.goto("/blogs/bargains/manage");
      await moderator.getByLabel("Reason for the change").fill("Casino links");
      await press(moderator, "Suspend", "A moderator suspended this blog");
      await page.goto("/account/profile");
      await page.getByLabel(/remove/i).check();
      await page.getByLabel("I understand").check();
      await page.locator("#delete").getByLabel("Current password").fill(person.password);
      await press(page, "Delete account", "Your account has been deleted");
    });

    await test.step("returns with the same feed, another on the site, and a new site", async () => {
      await signUp(page, { ...person, email: person.email.replace("@", "+new@") });
      const second = blog.serve("/bargains/other.xml", rssFeed(spam.site, ["Win more"], { title: "Offers" }));
      for (const [url, name, same] of [
        [spam.url, "Bargains", "Same feed"],
        [second, "Offers", "Same site"],
        [publish(blog, "Fresh Start", ["Win again"]).url, "Fresh Start", "Same submitter"],
      ]) {
        await submitBlog(page, url);
        await expect(await inboxItem(moderator, name)).toContainText(`Suspended: Casino links${same}`);
        if (name === "Offers") {
          await moderator.getByRole("link", { name: "Bar this site" }).click();
          await moderator.getByLabel("Reason").fill("Keeps coming back");
          await press(moderator, "Bar site", "The site is barred");
        }
        await (await inboxItem(moderator, name)).getByLabel("Reason").fill("Spam");
        await press(moderator, "Reject", "Rejected.");
      }
    });

    await test.step("meets the bar, behind a redirect too, until it is lifted", async () => {
      await checkFeed(page, blog.serve("/short", { status: 302, headers: { location: spam.url } }));
      await expect(page.getByText("The moderators have barred")).toBeVisible();
      await moderator.goto("/moderate/bars");
      await moderator.getByRole("button", { name: "Lift" }).click();
      await page.reload();
      await expect(page.getByText("The feed works")).toBeVisible();
    });
  });
});

test("two moderators work on one inbox, and take back their slips", async ({ page, blog, pageOf }) => {
  const [ann, bob] = await Promise.all([pageOf("admin"), pageOf("moderator")]);
  await signUp(page);
  await submitBlog(page, publish(blog, "Contested", ["A nova", "An advert"]).url);

  await test.step("the second is told who came first, and keeps what they typed", async () => {
    await (await inboxItem(bob, "Contested")).getByLabel("Reason").fill("Off topic");
    await approve(ann, "Contested");
    await press(bob, "Reject", "Test admin approved Contested");
    await expect(bob.getByLabel("What you had typed")).toHaveValue("Off topic");
    await expectRiver(page, "/blogs/contested", ["A nova", "An advert"]);
  });

  await test.step("Undo puts the request back, and the keys approve it again", async () => {
    await expect(ann.getByRole("button", { name: "Undo" })).toBeInViewport();
    await press(ann, "Undo", "The decision is undone");
    expect((await page.goto("/blogs/contested")).status()).toBe(404);
    await expect(ann.getByRole("article")).toContainText("Contested");
    // The list of keys is in the page once they are listened for.
    await expect(ann.locator("dialog")).toBeAttached();
    for (const key of ["j", "a"]) await ann.keyboard.press(key);
    await expect(ann.getByText("Approved.")).toBeVisible();
    await expectRiver(page, "/blogs/contested", ["A nova", "An advert"]);
  });

  await test.step("reports are settled in bulk, and one is reversed later", async () => {
    for (const title of ["A nova", "An advert"]) {
      await bob.goto("/blogs/contested");
      await bob.getByRole("article").filter({ hasText: title }).locator('a[href$="/options"]').click();
      await bob.getByLabel("What is wrong?").fill("An advert");
      await press(bob, "Send report", "A moderator will look at it");
    }
    await Promise.all([ann.goto("/moderate"), bob.goto("/moderate")]);
    for (const title of ["A nova", "An advert"]) await ann.getByLabel(`Tick ${title}`).check();
    await ann.getByLabel("Why the ticked posts should go").fill("Adverts");
    await press(ann, "Hide ticked", "The post is hidden");
    await bob.getByRole("button", { name: "Dismiss report" }).first().click();
    await expect(bob.getByText("Test admin hid a post of Contested")).toBeVisible();
    await bob.getByRole("link", { name: "Decisions" }).click();
    await bob.getByRole("listitem").filter({ hasText: "A nova" }).getByRole("button", { name: "Undo" }).click();
    await expectRiver(page, "/blogs/contested", ["A nova"]);
    await inboxItem(bob, "A nova");
    await press(bob, "Dismiss report", "The report is dismissed");
  });

  await page.goto("/log");
  await expect(page.getByRole("main").getByRole("listitem").filter({ hasText: "Contested" })).toContainText([
    "Test moderator undid the hiding of a post",
    ...["hid a post", "hid a post", "approved", "undid the approval", "approved"],
  ]);
});

test("a blogger gets it wrong twice, and is then accepted", async ({ page, blog, pageOf }) => {
  const moderator = await pageOf("moderator");
  const posts = [
    { title: "A comet", tags: ["sky"] },
    { title: "A recipe", tags: ["food"] },
  ];
  const { url, site } = publish(blog, "Diary", posts);
  const comments = blog.serve("/diary/comments/feed", rssFeed(site, ["By: Al"], { title: "Comments for Diary" }));
  blog.serve("/diary", htmlPage(feedLink(url) + feedLink(comments)));
  async function sendBack(verdict: string, reason: string) {
    await (await inboxItem(moderator, "My first try")).getByLabel("Reason").fill(reason);
    await press(moderator, verdict, /Rejected\.|asked for changes\./);
    await page.goto("/account");
    await page.getByRole("link", { name: "Mend and resubmit" }).click();
    await expect(page.getByText(reason)).toBeVisible();
    await expect(page.getByLabel("Note for the moderators")).toHaveValue("My first try");
  }

  await signUp(page);
  await checkFeed(page, comments);
  await expect(page.getByText("This is a feed of comments")).toBeVisible();
  await page.getByLabel("Note for the moderators").fill("My first try");
  await press(page, "Submit for review", "Waiting for review");
  await sendBack("Reject", "Send your posts, please.");

  await page.getByRole("link", { name: `Use ${url} instead` }).click();
  await expect(page.getByText("summaries only")).toBeVisible();
  await press(page, "Submit for review", "Waiting for review");
  await sendBack("Ask for changes", "Only the sky, please.");

  await page.getByLabel("Let in posts tagged “sky”").check();
  await press(page, "Submit for review", "Waiting for review");
  const item = await inboxItem(moderator, "My first try");
  await expect(item.getByRole("insertion")).toHaveText("Let in posts tagged “sky”");
  await item.getByLabel("Name to show").fill("Sky Diary");
  await item.getByLabel("Sky", { exact: true }).check();
  await press(moderator, "Approve", "Approved.");
  await expectRiver(page, "/categories/sky", ["A comet"]);

  await page.goto("/blogs/sky-diary/manage");
  await page.getByRole("button", { name: "Hand-pick new posts" }).click();
  await expect(page.getByRole("button", { name: "Stop hand-picking" })).toBeVisible();
  publish(blog, "Diary", [{ title: "An eclipse", tags: ["sky"] }, ...posts]);
  await press(page, "Check now", /The check is done.*An eclipse/s);
  await page.getByRole("button", { name: "Let in An eclipse" }).click();
  await expectRiver(page, "/categories/sky", ["An eclipse", "A comet"]);
});

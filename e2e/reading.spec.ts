import AxeBuilder from "@axe-core/playwright";
import type { Page } from "@playwright/test";
import { publish } from "./support/feeds";
import { expect, test } from "./support/fixtures";
import { newPerson, signOut, signUp, submitNewAccount, submitSignIn } from "./support/people";

test.use({ settings: { ORRERY_SCHEDULE: "off" }, viewport: { width: 1280, height: 860 } });

const BLOGS = ["Anvil", "Bellows", "Crucible", "Dial", "Easel"];
const BODY = "<p>A paragraph that is long enough to take a few lines on a phone, and one or two on a desktop.</p>";

const post = (page: Page, title: string) => page.getByRole("article").filter({ hasText: title });
const button = (within, name: string) => within.getByRole("button", { name, exact: true });
const unreadTab = (page: Page) => page.getByRole("link", { name: /^Unread/ });
const side = (page: Page) => page.getByRole("complementary");
const keysReady = (page: Page) => page.locator("dialog").waitFor({ state: "attached" });

/** Six posts from each of five blogs, which take turns: Anvil 1 is the newest and Easel 6 the oldest. */
async function publishThirty({ planet, blog }) {
  const feeds = BLOGS.map((name, turn) =>
    publish(
      blog,
      name,
      Array.from({ length: 6 }, (_, n) => ({
        title: `${name} ${n + 1}`,
        html: `<p>The words of ${name}, part ${n + 1}.</p>${BODY}`,
        date: new Date(Date.now() - (n * 5 + turn + 1) * 2 * 3_600_000),
      })),
    ),
  );
  await planet.importFeeds(feeds);
  await planet.run(["refresh"]);
}

test("a reader reads thirty posts from five blogs with the keyboard alone", async ({ page, planet, blog }) => {
  await signUp(page);
  await publishThirty({ planet, blog });
  await page.goto("/timeline?show=unread");
  await expect(page).toHaveTitle(/^\(30\) Your timeline/);
  await expect(side(page).getByRole("listitem")).toHaveText([
    /Everything 30/,
    ...BLOGS.map((name) => RegExp(`${name} 6`)),
  ]);
  await keysReady(page);

  const batches: string[] = [];
  page.on("request", (request) => request.url().endsWith("/marks") && batches.push(request.url()));
  for (let part = 1; part <= 6; part++) {
    for (const name of BLOGS) {
      await page.keyboard.press("j");
      await expect(post(page, `${name} ${part}`)).toBeFocused();
    }
  }
  await page.keyboard.press("j");
  await expect(page.getByText("You are done")).toBeInViewport();
  await expect(unreadTab(page)).toHaveText("Unread 0");
  await expect(page).toHaveTitle(/^Your timeline/);
  expect(batches.length).toBeLessThan(30);
  await page.goto("/timeline?show=unread");
  await expect(page.getByRole("article")).toHaveCount(0);
});

test.describe("on a phone", () => {
  test.use({ viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true });

  async function scrollToTheFoot(page: Page) {
    await keysReady(page);
    const height = () => page.evaluate(() => document.documentElement.scrollHeight);
    const before = await height();
    while (await page.evaluate(() => scrollY + innerHeight < document.documentElement.scrollHeight - 1)) {
      await page.evaluate(() => new Promise((done) => requestAnimationFrame(done, scrollBy(0, 500))));
    }
    expect(await height()).toBe(before);
  }

  test("a reader reads them by scrolling", async ({ page, planet, blog }) => {
    await signUp(page);
    await publishThirty({ planet, blog });
    await page.goto("/timeline?show=unread");
    expect((await page.getByRole("article").first().boundingBox())?.y).toBeLessThan(260);
    await button(page, "Your blogs and tags").tap();
    await expect(side(page).getByRole("link", { name: "Dial 6" })).toBeVisible();
    const { violations } = await new AxeBuilder({ page })
      .options({ rules: { "target-size": { enabled: true } } })
      .analyze();
    expect(violations).toEqual([]);
    await button(page, "Close").tap();

    await scrollToTheFoot(page);
    await expect(unreadTab(page)).toHaveText("Unread 10");
    await page.getByRole("link", { name: "Older posts" }).tap();
    await expect(page.getByRole("article")).toHaveCount(10);
    await scrollToTheFoot(page);
    await expect(page.getByText("You are done")).toBeInViewport();
    await page.goto("/timeline");
    await expect(unreadTab(page)).toHaveText("Unread 0");
  });
});

test("marks outlive the tab, spare what was kept unread, and can be turned off", async ({
  page,
  context,
  planet,
  blog,
}) => {
  await signUp(page);
  await publishThirty({ planet, blog });
  const tab = await context.newPage();
  await tab.goto("/timeline");
  await keysReady(tab);
  for (const key of "jmmjjj") await tab.keyboard.press(key);
  await tab.close({ runBeforeUnload: true });
  const unreadAfterLoading = async () => {
    await page.goto("/timeline?show=unread");
    return unreadTab(page).textContent();
  };
  await expect.poll(unreadAfterLoading).toBe("Unread 28");
  await keysReady(page);
  for (const key of "jjj") await page.keyboard.press(key);
  await expect(unreadTab(page)).toHaveText("Unread 27");
  await expect(button(post(page, "Anvil 1"), "Mark read")).toBeAttached();

  await page.goto("/account/reading");
  await page.getByLabel("Mark posts read as I move past them").uncheck();
  await button(page, "Save preferences").click();
  await expect(page.getByText("Your preferences are saved")).toBeVisible();
  await page.goto("/timeline?show=unread");
  await keysReady(page);
  for (const key of ["j", "j", "j", "End"]) await page.keyboard.press(key);
  await expect(page.getByRole("link", { name: "Older posts" })).toBeInViewport();
  await expect(button(page, "Mark read")).toHaveCount(20);

  // Muting shrinks the blog's other posts, and the one that was pressed stays where it is.
  const pressed = post(page, "Dial 3");
  await button(pressed, "Mute").hover();
  const place = (await pressed.boundingBox())?.y ?? 0;
  await button(pressed, "Mute").click();
  await expect(page.getByText("The words of Dial, part 1.")).toBeHidden();
  expect(
    Math.abs(((await page.locator("article", { has: page.locator(":focus") }).boundingBox())?.y ?? 0) - place),
  ).toBeLessThan(2);

  await signOut(page);
  expect((await page.request.post("/api/timeline/marks", { data: { marks: ["read:1"] } })).status()).toBe(401);
});

for (const javaScriptEnabled of [true, false]) {
  test.describe(`with JavaScript ${javaScriptEnabled ? "on" : "off"}`, () => {
    test.use({ javaScriptEnabled });

    test("a reader skims headlines, follows and mutes from them, and clears one blog", async ({
      page,
      planet,
      blog,
    }) => {
      await signUp(page);
      await publishThirty({ planet, blog });
      await page.goto("/timeline");
      await expect(page.getByText("Your last visit ended here")).toHaveCount(0);
      await button(page, "Headlines").click();
      await expect(page.locator(".headline").nth(11)).toBeInViewport({ ratio: 1 });
      expect(await (await page.request.get("/timeline")).text()).not.toContain("The words of");
      await post(page, "Crucible 1").getByRole("link", { name: "Unfold" }).click();
      await expect(post(page, "Crucible 1")).toContainText("The words of Crucible, part 1.");

      await button(post(page, "Dial 2"), "Mute").click();
      await expect(page.getByText("You muted “Dial”.")).toBeVisible();
      await button(page, "Undo").click();
      await expect(button(post(page, "Dial 2"), "Mute")).toBeAttached();
      await button(post(page, "Anvil 2"), "Follow").click();
      await expect(page.getByText("Your timeline is now only what you follow.")).toBeVisible();
      await button(post(page, "Bellows 2"), "Follow").click();
      await expect(page.getByText("You follow “Bellows”.", { exact: true })).toBeVisible();
      await expect(unreadTab(page)).toHaveText("Unread 12");

      await side(page).getByRole("link", { name: "Anvil 6" }).click();
      await button(page, "Oldest first").click();
      await expect(page.locator("article h3")).toHaveText([6, 5, 4, 3, 2, 1].map((n) => `Anvil ${n}`));
      await button(page, "Mark all read").click();
      await expect(page.getByText("Elsewhere, you have 6 posts to read")).toBeVisible();
      await button(page, "Undo").click();
      await expect(page.getByRole("link", { name: "Timeline 12" })).toBeVisible();

      publish(blog, "Anvil", [{ title: "Anvil news", date: new Date() }]);
      await planet.run(["refresh", "--all"]);
      await page.goto("/timeline");
      await expect(page.locator(".river")).toContainText(/Anvil news.*Your last visit ended here.*Anvil 1/);
    });

    test("a visitor who presses Follow or Save signs in and finds it done", async ({ page, planet, blog }) => {
      await publishThirty({ planet, blog });
      const person = newPerson();
      await page.goto("/blogs/dial");
      await button(page, "Follow").click();
      await page.getByRole("link", { name: "Create an account" }).click();
      await submitNewAccount(page, person);
      await expect(page).toHaveURL(/\/blogs\/dial/);
      await expect(button(page, "Unfollow")).toBeVisible();
      await expect(page.getByText("Your timeline is now only what you follow.")).toBeVisible();

      await button(page, "Your menu").click();
      await button(page, "Sign out").click();
      await expect(page).toHaveURL("/");
      await button(post(page, "Easel 2"), "Save").click();
      await submitSignIn(page, person);
      await expect(button(post(page, "Easel 2"), "Saved")).toBeAttached();
      await expect(post(page, "Easel 2")).toBeInViewport();
    });
  });
}

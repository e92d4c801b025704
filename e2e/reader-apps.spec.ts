import { expect, test } from "@playwright/test";
import { freePort } from "@/lib/base/ports";
import { type BlogServer, startBlogServer } from "@/test/blog-server";
import { expectRiver } from "./support/blogs";
import { publish } from "./support/feeds";
import { NEWSBOAT, Newsboat } from "./support/newsboat";
import { NGINX, startNginx } from "./support/nginx";
import { addPerson, type Person, signIn } from "./support/people";
import { Planet } from "./support/planet";

let planet: Planet;
let blog: BlogServer;
let person: Person;

test.describe.configure({ mode: "serial" });
// Playwright also asks for this before the planet is made.
test.use({ baseURL: ({ browserName: _ }, use) => use(planet?.origin) });

test.beforeAll(async () => {
  [planet, blog] = await Promise.all([Planet.create(), startBlogServer()]);
  await planet.start("--no-worker");
  person = await addPerson(planet, "reader");
  await planet.importFeeds([publish(blog, "Field Notes", ["A comet", "A nova", "An eclipse"])]);
  await planet.run(["refresh"]);
});

test.afterAll(() => Promise.all([planet.dispose(), blog.close()]));

test("a reader makes a token, newsboat keeps in step with the site, and revoking ends that", async ({ page }) => {
  test.skip(!NEWSBOAT, "newsboat is not installed");
  await signIn(page, person);
  await page.goto("/account/apps");
  await page.getByLabel("Token name").fill("Laptop");
  await page.getByRole("button", { name: "Make token" }).click();
  const [token] = (await page.getByText("Copy this token now").textContent()).match(/[\da-f]{48}/);
  await expect(page.getByText("never used")).toBeVisible();

  const newsboat = new Newsboat(planet, person.email, token);
  expect(await newsboat.sync()).toBe(3);
  await newsboat.toggleRead();
  await expectRiver(page, "/timeline?show=unread", ["A nova", "An eclipse"]);
  await newsboat.star();
  await expectRiver(page, "/saved", ["A comet"]);

  await page.goto("/timeline?show=unread");
  await page
    .getByRole("button", { name: /Mark all/ })
    .first()
    .click();
  await expect(page).toHaveURL(/notice=read/);
  expect(await newsboat.sync()).toBe(0);
  await newsboat.toggleRead();
  await expectRiver(page, "/timeline?show=unread", ["A comet"]);
  await newsboat.markFeedRead();
  await expectRiver(page, "/timeline?show=unread", []);

  await page.goto("/account/apps");
  await expect(page.getByText("last used")).toBeVisible();
  await expect(page.locator("body")).not.toContainText(token);
  await page.getByRole("button", { name: "Revoke Laptop" }).click();
  await expect(page.getByText("no longer works")).toBeVisible();
  const headers = { authorization: `GoogleLogin auth=${token}` };
  expect((await page.request.get("/reader/api/0/user-info", { headers })).status()).toBe(401);
});

test("a folder with odd characters in its name can be read, also through nginx", async ({ request }) => {
  const name = "C++ / R&D 100%";
  await planet.sql`insert into categories (name, slug) values (${name}, 'odd')`;
  await planet.sql`insert into blog_categories (blog_id, category_id) values (1, 1)`;
  const token = (await planet.run(["user", "token", person.email, "--name", "Phone", "--read-only"])).trim();
  const authorization = `GoogleLogin auth=${token}`;
  const path = `/reader/api/0/stream/contents/${encodeURIComponent(`user/-/label/${name}`)}`;
  const answer = await fetch(planet.origin + path, { headers: { authorization, "accept-encoding": "gzip" } });
  expect(answer.headers.get("content-encoding")).toBe("gzip");
  expect((await answer.json()).items).toHaveLength(3);

  test.skip(!NGINX, "nginx is not installed");
  const port = await freePort();
  const nginx = await startNginx(planet, port);
  try {
    const options = { headers: { authorization }, ignoreHTTPSErrors: true };
    await expect(async () => {
      const proxied = await request.get(`https://127.0.0.1:${port}${path}`, options);
      expect((await proxied.json()).items).toHaveLength(3);
    }).toPass({ timeout: 10_000 });
  } finally {
    await nginx.stop();
  }
});

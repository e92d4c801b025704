import AxeBuilder from "@axe-core/playwright";
import { expect, type Page } from "@playwright/test";
import { builtRoutes } from "./support/client";
import { feedLink, htmlPage, publish } from "./support/feeds";
import { test } from "./support/furnished";
import { ROUTES } from "./support/routes";

test.use({ viewport: { width: 360, height: 740 } });

/** Runs axe in both colour schemes, with all that folds unfolded. */
async function audit(page: Page, path: string) {
  await page.goto(path);
  await page.locator("details").evaluateAll((all) => all.map((details) => details.setAttribute("open", "")));
  const light = await new AxeBuilder({ page }).setLegacyMode().analyze();
  await page.emulateMedia({ colorScheme: "dark" });
  const dark = await new AxeBuilder({ page })
    .setLegacyMode()
    .withRules(["color-contrast", "link-in-text-block"])
    .analyze();
  await page.emulateMedia({ colorScheme: "light" });
  const faults = [...light.violations, ...dark.violations].map(({ id, nodes }) => `${id}: ${nodes[0].html}`);
  expect.soft(faults, path).toEqual([]);
  expect.soft(await page.evaluate(() => document.documentElement.scrollWidth), `width of ${path}`).toBe(360);
}

for (const who of ["visitor", "owner", "admin"] as const) {
  test(`the pages that the ${who} is the first to see pass axe and fit a phone`, async ({ page, furnished }) => {
    test.slow();
    await furnished.signIn(page.context(), who);
    for (const route of builtRoutes("page")) {
      const { who: allowed, at = route } = ROUTES[route];
      if (["visitor", "owner", "admin"].find((each) => allowed.includes(each)) === who) await audit(page, at);
    }
  });
}

test("so do the states that a page's plain address does not show", async ({ page, furnished }) => {
  const { url } = publish(furnished.blog, "Newcomer", [{ title: "Hello", html: "<h1>Part one</h1><p>Words.</p>" }]);
  const choice = furnished.blog.serve("/choice", htmlPage(feedLink(url, "Posts") + feedLink(`${url}?comments`)));
  const list = new Blob([`<opml><body><outline text="Newcomer" xmlUrl="${url}"/></body></opml>`]);
  await furnished.people.admin.act("admin/import#upload", { list });
  await furnished.signIn(page.context(), "admin");
  for (const path of [
    ...[url, choice, "not an address"].map((address) => `/submit?address=${address}`),
    `/blogs/field-notes/manage?post=${url}&value=comets`,
    "/moderate?done=1&late=2&typed=Off+topic",
    "/blogs/workshop/manage",
    "/posts/1/options",
    "/admin/import",
  ])
    await audit(page, path);
});

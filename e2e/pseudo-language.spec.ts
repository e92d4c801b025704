import { expect } from "@playwright/test";
import { builtRoutes } from "./support/client";
import { test } from "./support/furnished";
import { latinWords, textOfPage } from "./support/latin-words";
import { PSEUDO_LANGUAGE } from "./support/pseudo-language";
import { ROUTES } from "./support/routes";

test.use({ locale: PSEUDO_LANGUAGE, viewport: { width: 360, height: 740 } });

// What the furnished planet's own people and blogs wrote, the test that it sent to a channel, and the names of other products.
const NOT_THE_INTERFACE = new Set(
  `a about advert all an asked at beyond blog brighter by bye casino chat comet comets dawn deep diary eclipse fading field
  first food forecast grinding hello hi kitchen local log mirror neighbour night note notes nova off old parties planets post
  recipe rose run sample shed sky soup spam star team test than the this time topic welcome win big workshop writer
  const magnitude from its announcements will arrive here
  planet venus pluto drupal yaml toml csv css owner reader moderator admin suspended
  slack discord matrix mastodon websub postgresql netnewswire newsboat`.split(/\s+/),
);

const ROLES = ["visitor", "owner", "admin"] as const;

for (const who of ROLES) {
  test(`in a long right-to-left language, the ${who} meets no English and every page fits a phone`, async ({
    page,
    furnished,
  }) => {
    await furnished.signIn(page.context(), who);
    for (const route of builtRoutes("page")) {
      const { who: allowed, at = route } = ROUTES[route];
      if (ROLES.find((each) => allowed.includes(each)) !== who) continue;
      await page.goto(at);
      await expect.soft(page.locator("html"), at).toHaveAttribute("dir", "rtl");
      const words = latinWords(await textOfPage(page));
      expect
        .soft(
          words.filter((word) => !NOT_THE_INTERFACE.has(word.toLowerCase()) && !/^unbroken/i.test(word)),
          at,
        )
        .toEqual([]);
      await page.locator("details").evaluateAll((all) => all.map((details) => details.setAttribute("open", "")));
      expect.soft(await page.evaluate(() => document.documentElement.scrollWidth), `width of ${at}`).toBe(360);
    }
  });
}

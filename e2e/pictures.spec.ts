import sharp from "sharp";
import { photo } from "@/test/pictures";
import { rssFeed } from "./support/feeds";
import { expect, test } from "./support/fixtures";

const SVG = `<svg xmlns="http://www.w3.org/2000/svg" width="40" height="40"><script>fetch("/ran")</script></svg>`;

test("a post's pictures come through the planet, and an SVG cannot be opened as a page", async ({
  planet,
  blog,
  page,
}) => {
  const png = sharp({ create: { width: 40, height: 40, channels: 3, background: "red" } }).png();
  const sources = [blog.serve("/a.png", await png.toBuffer()), blog.serve("/b.svg", SVG)];
  const body = sources.map((source) => `<img alt="Figure" src="${source}">`).join("");
  await planet.importFeeds([
    { name: "A blog", url: blog.serve("/feed", rssFeed(blog.origin, [{ title: "One", html: body }])) },
  ]);
  await planet.run(["refresh"]);

  const origins = new Set<string>();
  page.on("request", (request) => origins.add(new URL(request.url()).origin));
  await page.goto("/");
  const figures = page.getByAltText("Figure");
  await expect.poll(() => figures.evaluateAll((all) => all.map((image) => image.naturalWidth))).toEqual([40, 40]);
  expect([...origins]).toEqual([planet.origin]);
  await expect(page.goto(await figures.last().getAttribute("src"))).rejects.toThrow(/Download is starting/);

  // The rendering thread has loaded native code by now, which must not spoil a clean stop.
  expect(await planet.site.stop()).toBe(0);
});

test.describe("on a phone", () => {
  test.use({ viewport: { width: 390, height: 844 }, deviceScaleFactor: 3 });

  test("a large photo comes small, and keeps its room once it has been measured", async ({ planet, blog, page }) => {
    const source = blog.serve("/photo.jpg", await photo(3000, 2000).jpeg().toBuffer());
    const feed = rssFeed(blog.origin, [{ title: "One", html: `<img alt="Harbour" src="${source}">` }]);
    await planet.importFeeds([{ name: "A blog", url: blog.serve("/feed", feed) }]);
    await planet.run(["refresh"]);

    const picture = page.getByAltText("Harbour");
    const [response] = await Promise.all([page.waitForResponse(/\/pictures\//), page.goto("/")]);
    expect(await sharp(await response.body()).metadata()).toMatchObject({ format: "webp", width: 800 });

    await page.goto("/posts/1");
    await expect(picture).toHaveAttribute("height", "2000");
    await expect.poll(() => picture.evaluate((image) => image.currentSrc)).toBe(response.url());
  });
});

import sharp from "sharp";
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

import { randomBytes } from "node:crypto";
import AxeBuilder from "@axe-core/playwright";
import sharp from "sharp";
import { publish } from "./support/feeds";
import { expect, test } from "./support/fixtures";

test("a post's maths, drawing and inline photo reach the page and the feeds", async ({ page, planet, blog }) => {
  const noise = sharp(randomBytes(300 * 300 * 3), { raw: { width: 300, height: 300, channels: 3 } });
  const photo = await noise.png().toBuffer();
  const html = String.raw`<p>Soak for \(t = \frac{m}{2}\) hours.</p><p>\[${"a + ".repeat(60)}b\]</p>
    <div class="admonition warning">Never raw.</div><canvas></canvas>
    <svg viewBox="0 0 300 90"><title>The pot</title><rect width="90" height="40"/><script>window.ran=1</script></svg>
    <img src="data:image/png;base64,${photo.toString("base64")}" alt="Beans">`;
  await planet.importFeeds([publish(blog, "Kitchen", [{ title: "Soaking", html }])]);
  await planet.run(["refresh"]);

  await page.setViewportSize({ width: 360, height: 900 });
  await page.goto("/blogs/kitchen");
  await expect(page.locator("mfrac")).toBeVisible();
  await expect(page.getByText("Warning")).toBeVisible();
  await expect(page.getByRole("link", { name: "see the original post" })).toHaveAttribute("href", /Soaking$/);
  await expect(page.getByAltText("The pot")).toHaveJSProperty("naturalWidth", 300);
  await expect(page.getByAltText("Beans")).toHaveJSProperty("naturalWidth", 300);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
  expect((await new AxeBuilder({ page }).analyze()).violations).toEqual([]);

  const { items } = await (await page.request.get("/feed.json")).json();
  const [drawing, beans] = Array.from(items[0].content_html.matchAll(/src="([^"]*)"/g), ([, src]) => src);
  expect(await (await fetch(beans)).bytes()).toEqual(new Uint8Array(photo));
  const answer = await fetch(drawing);
  expect(answer.headers.get("content-security-policy")).toContain("sandbox");
  expect(await answer.text()).not.toContain("script");

  await page.goto("/search?q=soak");
  await expect(page.getByText("for t = m/2 hours")).toBeVisible();
});

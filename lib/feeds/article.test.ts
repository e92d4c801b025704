import { expect, test } from "vitest";
import { findArticle } from "./article";

const PROSE = `<p>${"The arch took two hundred bricks, and each was cut by hand. ".repeat(12)}</p>`;
const find = async (html, encoding = "utf8") =>
  (await findArticle({ bytes: Buffer.from(html, encoding), url: "http://blog.test/a/b" }))?.article;

test.each([
  '<script type="math/tex">a < b</script>',
  '<aside role="note">Mind the heat.</aside>',
  '<div class="footnotes"><ol><li id="fn1"><a href="#ref1">Back</a></li></ol></div>',
  '<pre><span class="comment">a &lt; b</span>\n  c</pre>',
])("%s reaches the cleaner as it was", async (part) => {
  const { content } = await find(
    `<html><body><div class="sidebar">Blogroll</div><div>${PROSE}${part}${PROSE}</div></body></html>`,
  );
  expect(content).toContain(part);
  expect(content).not.toContain("Blogroll");
});

test("a body that the page marks is taken whole, however long the comments are", async () => {
  const found = await find(`<div class="entry-content"><p>Short</p></div><div>${PROSE}${PROSE}</div>`);
  expect(found.content).toBe("<p>Short</p>");
});

test("the page's encoding and base are followed", async () => {
  const found = await find(`<meta charset="iso-8859-1"><base href="/c/"><div><p>Crème</p>${PROSE}</div>`, "latin1");
  expect(found).toMatchObject({ content: expect.stringContaining("Crème"), base: "http://blog.test/c/" });
});

import { expect, test } from "vitest";
import { PROSE } from "@/test/prose";
import { cleanBody } from "./clean";
import { loadDetector } from "./detect-language";

async function detect(content, title = "") {
  return (await loadDetector())(title, cleanBody({ content, type: "html", base: "http://blog.test/" }).ownWords);
}

test.each(Object.entries(PROSE))("prose in %s is recognised, in capitals too", async (code, text) => {
  expect([await detect(text), await detect(text.toUpperCase())]).toEqual([code, code]);
});

const english = PROSE.en.repeat(8);
test.each([
  ["a block of code", `<pre>${english}</pre>`],
  ["code in a line", `<p><code>${english}</code></p>`],
  ["a quotation", `<blockquote><blockquote>Yes</blockquote><p>${english}</p></blockquote>`],
  ["words in quotation marks", `<p>„${PROSE.en}“</p>`.repeat(8)],
  ["addresses", " https://blog.test/the-moon-and-the-old-houses ".repeat(20)],
])("%s does not count", async (_, borrowed) => {
  expect(await detect(`${borrowed}<p>${PROSE.de}</p>${borrowed}`)).toBe("de");
});

test("Latin names do not hide prose in another script", async () => {
  expect(await detect(`Visual Studio Code, GitHub Actions, Docker Desktop ${PROSE.ja}`, "Release notes")).toBe("ja");
});

test.each(["", "Qt 6.2", "<pre>let the moon rise over the old houses</pre>", "🌙".repeat(50), "12 34 ".repeat(50)])(
  "it is not sure of %j",
  async (content) => expect(await detect(content)).toBeNull(),
);

import { expect, test } from "vitest";
import { cleanBody } from "@/lib/feeds/clean";
import { displayHtml, isVeryLong, raiseHeadings, textOfHtml } from "./display-html";

const clean = (content) => cleanBody({ content, type: "html", base: "http://blog.test/" }).html;
const display = (content, sizes?) =>
  displayHtml(clean(content), "p7", (url) => `/pictures/${encodeURIComponent(url)}`, sizes);
const proxiedIn = (html) => [
  ...new Set(Array.from(html.matchAll(/\/pictures\/([^" ,?]+)/g), ([, url]) => decodeURIComponent(url))),
];

test.each([
  ["a picture", '<img src="a.png?x=1&amp;y=2">', ["a.png?x=1&y=2"]],
  [
    "the least of a srcset that is wide enough",
    '<img src="a.png" srcset="b.png 4000w, w_1,h_1/c.png 1600w, d.png 300w">',
    ["w_1%2Ch_1/c.png"],
  ],
  ["the widest of a narrow srcset", '<img src="a.png" srcset="b.png 600w, c.png 300w">', ["b.png"]],
  ["a dense version of a stated width", '<img src="a.png" width="300" srcset="b.png 2x">', ["b.png"]],
  ["no dense version of an unknown width", '<img src="a.png" srcset="b.png 2x">', ["a.png"]],
  ["a picture whose text looks like markup", `<img alt='> src="x"' src="a.png">`, ["a.png"]],
])("%s goes through the proxy", (_name, content, paths) => {
  const html = display(content);
  expect(proxiedIn(html).sort()).toEqual(paths.map((path) => `http://blog.test/${path}`));
  expect(html).not.toContain("http://");
});

test.each([
  ["", [3000, 2000]],
  ['width="300"', [300, 200]],
  ['height="100"', [150, 100]],
  ['width="600" height="600"', [600, 400]],
])("a measured picture with %j keeps its room and its shape", (stated, size) => {
  const sizes = new Map([["http://blog.test/a.png", { width: 3000, height: 2000 }]]);
  const html = display(`<img src="a.png" ${stated}>`, sizes);
  expect([/ width="(\d+)"/, / height="(\d+)"/].map((attribute) => Number(attribute.exec(html)[1]))).toEqual(size);
  expect(html).toMatch(/w=400 400w, \S+w=800 800w, \S+w=1400 1400w"/);
});

test("a video's poster goes through the proxy, and the video keeps its address", () => {
  const html = display('<video poster="a.png" src="a.mp4"></video>');
  expect(proxiedIn(html)).toEqual(["http://blog.test/a.png"]);
  expect(html).toContain('src="http://blog.test/a.mp4"');
});

test("a footnote jumps within its own post", () => {
  expect(display('<p><a href="#note">1</a></p><p id="note">Note</p>')).toMatch(/href="#(p7-[^"]+)".*id="\1"/s);
});

test("code that shows markup is left alone", () => {
  const content = '<p><code>&lt;img id="post-1" src="http://blog.test/a.png"&gt;</code></p>';
  expect(display(content)).toBe(clean(content));
});

test("headings can be announced at a higher level", () => {
  expect(raiseHeadings("<h4>A</h4><hr>", 2)).toBe('<h4 aria-level="2">A</h4><hr>');
});

test("words and pictures make a post long, and markup does not", () => {
  const long = ["word ", '<img src="a.png">', '<span class="x"></span>'].map((part) => isVeryLong(part.repeat(2000)));
  expect(long).toEqual([true, true, false]);
});

test("many short lines make a post long, and many small pictures do not", () => {
  const bodies = ["a<br>".repeat(60), `<pre>${"a\n".repeat(60)}</pre>`, '<img src="a.png" height="16">'.repeat(9)];
  expect(bodies.map(isVeryLong)).toEqual([true, true, false]);
});

test("text parts blocks but not words", () => {
  expect(textOfHtml("<p>un<em>usual</em></p><p>&lt;b&gt;</p>")).toBe("unusual <b>");
});

import fc from "fast-check";
import { parseFragment } from "parse5";
import { expect, test } from "vitest";
import { serialise } from "../html/serialise";
import { cleanBody } from ".";

const RUNS = { seed: 7, numRuns: Number(process.env.PROPERTY_RUNS ?? 1500) };
const base = "https://blog.example.org/post/";

const TAGS =
  `p p div div span a a b em h1 h3 ul ol li li dl dt dd table caption thead tbody tr td th pre code blockquote
  figure figcaption details summary ruby rt br hr img video source iframe object math mi mrow mtext annotation-xml svg
  script style noscript textarea form input template section font title xmp`.split(/\s+/);
const ATTRIBUTES = [
  ...["", "", "", "", ' id="a"', ' id="b c"', ' name="a"', ' lang="fr"', ' dir="rtl"', " hidden", "/"],
  ...[' href="#a"', ' href="/x?utm_source=y"', ' href="javascript:alert(1)"', ' src="p.png"', ' src="p.png" alt="A>B"'],
  ...[
    ' onclick="alert(1)"',
    ' style="font-weight:bold"',
    ' class="language-js"',
    ' title="</p>"',
    ' srcset="a,b 2x, c"',
  ],
];
const TEXTS = [
  "word",
  "two words",
  " ",
  "\n",
  "\n\n",
  "&lt;p&gt;",
  "&amp;",
  "&nbsp;",
  "<",
  "<!--",
  "-->",
  "\0",
  "&#13;",
];
const tag = fc.constantFrom(...TAGS);
const soup = fc
  .array(
    fc.oneof(
      fc.tuple(tag, fc.constantFrom(...ATTRIBUTES)).map(([name, attribute]) => `<${name}${attribute}>`),
      fc.tuple(tag, fc.constantFrom(...ATTRIBUTES)).map(([name, attribute]) => `<${name}${attribute}>x`),
      tag.map((name) => `</${name}>`),
      fc.constantFrom(...TEXTS),
    ),
    { maxLength: 30, size: "max" },
  )
  .map((pieces) => pieces.join(""));

const clean = (content) => cleanBody({ content, type: "html", base });

function asBrowser(html) {
  const convert = (node) =>
    node.value ?? {
      name: node.nodeName,
      attributes: Object.fromEntries(node.attrs.map(({ name, value }) => [name, value])),
      children: node.childNodes.map(convert),
    };
  return parseFragment(html).childNodes.map(convert);
}

test("cleaning twice equals cleaning once", () => {
  fc.assert(
    fc.property(soup, (content) => {
      const once = clean(content);
      expect(clean(once.html)).toEqual(once);
    }),
    RUNS,
  );
}, 600_000);

test("a browser reads cleaned HTML as written, and it stays inside its container", () => {
  fc.assert(
    fc.property(soup, (content) => {
      const page = `<article><div>${clean(content).html}</div></article><p>after</p>`;
      expect(serialise(asBrowser(page))).toBe(page);
    }),
    RUNS,
  );
}, 600_000);

test("cleaned HTML holds nothing that runs, styles, submits or takes an id of the page's", () => {
  const forbidden =
    /<(?:script|style|svg|iframe|object|form|input|textarea|noscript|template|h[1-3])\b| (?:on\w+|style|name)=|javascript:| id="(?!post-)| class="(?!hljs-|(?:embed|left-out|tex|emoji|formula)")/;
  fc.assert(
    fc.property(soup, (content) => {
      const tags = clean(content).html.match(/<[^>]*>/g) ?? [];
      expect(tags.join("")).not.toMatch(forbidden);
    }),
    RUNS,
  );
}, 600_000);

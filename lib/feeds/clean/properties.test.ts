import fc from "fast-check";
import { parseFragment } from "parse5";
import sharp from "sharp";
import { expect, test } from "vitest";
import { serialise } from "../html/serialise";
import { cleanBody } from ".";

const RUNS = { seed: 7, numRuns: Number(process.env.PROPERTY_RUNS ?? 3000) };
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

const MEANINGS = [
  ...[
    '<span class="math">',
    '<div class="admonition warning">',
    '<p class="title">',
    '<span class="sidenote">',
    '<h2 id="a">',
  ],
  ...[
    '<a href="#a">',
    '<p style="white-space:pre-wrap">',
    '<div class="mermaid">',
    '<pre title="a.py">',
    '<td class="gutter">',
  ],
  ...[
    '<span class="line diff add">',
    '<b class="conum">',
    '<script type="math/tex">',
    '<span class="katex">',
    "<mjx-container>",
  ],
  ...[
    '<div class="player">',
    '<details class="tip">',
    '<div id="a">',
    "<canvas>",
    "<my-chart>",
    "<table>",
    "<em>",
    "<br>",
    "<li>",
  ],
  ...["</span>", "</div>", "</p>", "</pre>", "</em>", "</script>", "</a>", "1", "#", " ", "\n", "word"],
  ...[
    '<img src="e.png" alt=":a:">',
    '<img class="latex" src="a.png" alt="\\no">',
    '<svg viewBox="0 0 300 90"><text>a</text></svg>',
  ],
];
const TEX =
  String.raw`\( \) \[ \] $ $ $$ x x ^2 _ { } \alpha \frac \no \\ &amp; &lt;b&gt; \(x\) $y$ \text{&lt;img} \begin{align}
  \end{align} \label{a} \eqref{a} \href{javascript:a}{b} \style{top:0}{a} \def\a{b} \a \color{red}`.split(/\s+/);
const DRAWING = [
  ...[
    "<g>",
    "</g>",
    "<text>a",
    "</text>",
    '<rect onload="alert(1)" fill="url(//evil.test)"/>',
    "<script>alert(1)</script>",
  ],
  ...[
    '<a href="javascript:alert(1)">',
    '<use href="//evil.test#a"/>',
    '<image href="//evil.test"/>',
    "<foreignObject>",
    "<p>",
  ],
  ...[
    "<style>",
    "</style>",
    '@import "//evil.test";',
    "a{fill:",
    "url(//evil.test)",
    "ur",
    "l(//evil.test)",
    "var(--a,",
    ")",
    ";",
    "}",
  ],
  ...[
    "\\75rl(//evil.test)",
    '<set to="//evil.test"/>',
    '<path style="stroke:var(--a)"/>',
    "]]>",
    "&amp;",
    "<svg>",
    "<title>",
  ],
];
const joined = (pieces) =>
  fc.array(fc.constantFrom(...pieces), { maxLength: 20, size: "max" }).map((each) => each.join(""));
const drawing = joined(DRAWING).map((inside) => `<svg width="300" height="90"><rect/>${inside}</svg>`);
const body = fc.oneof(soup, soup, joined(MEANINGS), joined([...TEX, " ", " "]), joined([...MEANINGS, ...TEX]), drawing);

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
    fc.property(body, (content) => {
      const once = clean(content);
      expect(clean(once.html)).toEqual(once);
    }),
    RUNS,
  );
}, 600_000);

test("a browser reads cleaned HTML as written, and it stays inside its container", () => {
  fc.assert(
    fc.property(body, (content) => {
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
    fc.property(body, (content) => {
      const tags = clean(content).html.match(/<[^>]*>/g) ?? [];
      expect(tags.join("").replace(/ alt="[^"]*"/g, "")).not.toMatch(forbidden);
    }),
    RUNS,
  );
}, 600_000);

test("a drawing is well-formed SVG that holds nothing that runs or fetches", async () => {
  await fc.assert(
    fc.asyncProperty(drawing, async (content) => {
      for (const [, data] of clean(content).html.matchAll(/svg\+xml;base64,([^"]*)/g)) {
        const svg = Buffer.from(data, "base64").toString();
        expect(svg.match(/<[^>]*>/g).join("")).not.toMatch(/evil|alert|<(?:script|a|set|foreignObject|p)\b/);
        expect(svg.match(/<style>[^<]*/g)?.join("") ?? "").not.toMatch(/url\(|@import|\\/);
        await sharp(Buffer.from(svg)).metadata();
      }
    }),
    { ...RUNS, numRuns: RUNS.numRuns / 10 },
  );
}, 600_000);

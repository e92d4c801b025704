import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { clean, mark } from "@/test/clean-body";
import { findAll, parseHtml, textOf } from "../html/tree";

const textsOf = (html, name) =>
  findAll(parseHtml(html), (node) => node.name === name).map((n) => textOf(n.children).trim());

// The fixtures are one post, as each generator in Debian 12 built it.
test.each(["hugo", "jekyll", "pandoc", "asciidoctor", "sphinx"])("a post keeps its parts when %s built it", (name) => {
  const built = readFileSync(`test/fixtures/generators/${name}.html.txt`, "utf8");
  const { html, text, teaser } = clean(built, { title: "How long is a year?" });
  expect(textsOf(html, "h4")).toEqual(["The law", "The code"]);
  expect(textsOf(html, "math")).toHaveLength(2);
  expect(text).toMatch(/cost \$5 and the case\s\$12/);
  expect(html).toMatch(/<img src="data:image\/svg[^>]*alt="A moon circles its planet"/);
  expect(textsOf(html, "pre")).toEqual([
    "graph LR\n  Sun --> Earth\n  Earth --> Moon",
    "def period(a):\n    # Years, from astronomical units.\n    return a ** 1.5",
    "-    return a * 1.5\n+    return a ** 1.5",
  ]);
  expect(html).toContain(mark("Drawn diagram"));
  expect(textsOf(html, "figcaption")[0]).toBe("orbit.py");
  expect(textsOf(html, "blockquote")).toContain("Warning\n\nNever look at the Sun through a lens.");
  expect(html).toMatch(/alt="Brass gears".*The finished model.*Kepler found this/s);
  expect(JSON.stringify(teaser)).not.toMatch(/\\\\(?:frac|propto)|<svg/);
});

test.each([
  [
    "a label for the language",
    '<pre><code>a\n</code><small class="shcb-language">Code language: PHP</small></pre>',
    "a",
  ],
  ["a tooltip", '<pre>let <span><span class="twoslash-popup-container">let a: 1</span>a</span></pre>', "let a"],
  ["an annotation's number", '<pre><a class="code-annotation-anchor">1</a><span>a</span></pre>', "a"],
  ["a folded part", "<pre><details><summary>1 collapsed line</summary><div>a</div></details></pre>", "a"],
  ["a propped empty line", '<pre>a<br><span class="token plain">\n</span><br>b</pre>', "a\n\nb"],
  ["GeSHi's line breaks", '<div class="python codecolorer">if a:<br>\n&nbsp; b</div>', "if a:\n  b"],
  ["a gutter and line breaks", '<table><tr><td class="gutter">1<br>2</td><td>a<br>\nb</td></tr></table>', "a\nb"],
  [
    "a diagram's line numbers",
    '<figure class="mermaid"><table><tr><td><pre>1</pre></td><td><pre>graph TD</pre></td></tr></table></figure>',
    "graph TD",
  ],
  ["a diagram's own element", "<mermaid-diagram>graph TD\na</mermaid-diagram>", "graph TD\na"],
])("code is right in spite of %s", (_, html, code) => {
  expect(textsOf(clean(html).html, "pre")).toEqual([code]);
});

test.each([
  '<div class="code-with-filename-file"><pre>a.py</pre></div><div class="sourceCode" data-filename="a.py"><pre>x</pre></div>',
  '<pre class="brush: python; title: a.py; notranslate">x</pre>',
  '<pre><div class="code-title">a.py</div><code>x</code></pre>',
])("a file is named once in %s", (written) => {
  const { html } = clean(written);
  expect([textsOf(html, "figcaption"), textsOf(html, "pre")]).toEqual([["a.py"], ["x"]]);
});

test.each([
  '<img src="https://latex.codecogs.com/png.latex?x%20+%20%5Calpha">',
  '<img src="https://s0.wp.com/latex.php?latex=x+%2B+%5Calpha&amp;bg=fff">',
  '<span class="wp-katex-eq" data-display="false">x + α</span>',
  "[katex]x + α[/katex]",
])("%s is a formula", (written) => {
  expect(textsOf(clean(`<p>So ${written}.</p>`).html, "math")).toEqual(["x+α"]);
});

test("a small drawn formula and an embedded drawing are pictures", () => {
  const formula = '<svg class="typst-frame" viewBox="0 0 13 7" width="13pt" height="7pt"><path d="M1 1h3"/></svg>';
  expect(clean(formula).html).toContain('alt="Formula"');
  expect(clean('<object type="image/svg+xml" data="d.svg">Sorry</object>').html).toMatch(/^<p><img src="[^"]*\/d.svg"/);
});

test.each([
  'class="message is-warning"',
  'class="wp-block-group is-style-warning"',
  'class="warningbox"',
  'class="Callout_warning__x1y2z"',
  'role="note" aria-label="Warning"',
])("a box with %s is a warning", (attributes) => {
  expect(textsOf(clean(`<div ${attributes}>Hot</div>`).html, "blockquote")).toEqual(["Warning\n\nHot"]);
});

test.each(['<span class="footnote">Or so.</span>', "<d-footnote>Or so.</d-footnote>"])(
  "%s leaves the sentence",
  (note) => {
    expect(clean(`<p>Ten${note} days.</p>`).html).toMatch(/Ten<sup>.*<\/sup> days.*<li[^>]*>Or so\./);
  },
);

test("a footnote's number stays on the line of its text", () => {
  const note = '<div class="footnote"><a class="footnote-number" href="#r">1</a><div><p>Or so.</p></div></div>';
  expect(textsOf(clean(note).html, "p")).toEqual(["1 Or so."]);
});

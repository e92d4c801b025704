import { describe, expect, test } from "vitest";
import { cleanBody } from ".";

const SITE = "https://blog.example.org";
const clean = (content, type = "html", base = `${SITE}/post/`) => cleanBody({ content, type, base });
const img = (path, more = "") => `<img src="${SITE}${path}" alt=""${more} loading="lazy">`;
const cases = (rows) => test.each(rows)("%s", (_, content, html) => expect(clean(content).html).toBe(html));

describe("safety", () =>
  cases([
    ["scripts and styles go with their text", "a<script>x</script><style>y</style><svg><a>z</a></svg>", "<p>a</p>"],
    ["handlers, styles and classes go", '<p onclick="x" style="top:0" class="modal">a</p>', "<p>a</p>"],
    ["script addresses go", '<a href=" jav&#9;ascript:x">a</a><a href="data:text/html,x">b</a>', "<p>ab</p>"],
    ["forms go", '<form action="/x">a<input name="email"><button>Send</button></form>', "<p>a</p>"],
    [
      "base and meta go",
      '<base href="https://example.net/"><meta http-equiv="refresh"><img src="/a">',
      `<p>${img("/a")}</p>`,
    ],
    ["end tags cannot close the page's", "</div></article>a", "<p>a</p>"],
    ["ids cannot be the page's, or repeat", '<p id="main">a</p><p id="main">b</p>', '<p id="post-main">a</p><p>b</p>'],
    ["attributes are escaped", `<abbr title='"><b>'>a</abbr>`, '<p><abbr title="&quot;&gt;&lt;b&gt;">a</abbr></p>'],
    ["an inline SVG picture that draws nothing goes", `<img src="data:image/svg+xml;base64,${"A".repeat(200)}">`, ""],
    [
      "maths holds no HTML or links",
      '<math href="/x"><mtext><b>a</b></mtext><p>b</p></math>',
      "<p><math><mtext>a</mtext>b</math></p>",
    ],
  ]));

describe("text", () => {
  cases([
    ["blank lines make paragraphs", "a\n\nb", "<p>a</p><p>b</p>"],
    ["divisions make paragraphs", "<div>a</div><div><br></div><div>b</div>", "<p>a</p><p>b</p>"],
    ["many breaks become two", "a<br><br><br><br>b", "<p>a<br><br>b</p>"],
    ["styled emphasis is kept", '<span style="font-weight: bold">a</span>', "<p><b>a</b></p>"],
    ["a body escaped twice is recovered", "&lt;p&gt;a &amp;amp; b&lt;/p&gt;", "<p>a &amp; b</p>"],
    ["quoted markup stays text", "Write &lt;em&gt;a&lt;/em&gt; here", "<p>Write &lt;em&gt;a&lt;/em&gt; here</p>"],
    ["brackets in a plain summary stay", "Vec<T> in <title> tags", "<p>Vec&lt;T&gt; in &lt;title&gt; tags</p>"],
    ["hidden text stays hidden", 'a<span style="display: none">b</span>', "<p>a</p>"],
    [
      "an engine's footer goes",
      '<p>a</p><hr><p>The post <a href="/1">A</a> appeared first on <a href="/">B</a>.</p>',
      "<p>a</p>",
    ],
    [
      "a sentence like a footer stays",
      "<p>The post I mean appeared first on paper.</p>",
      "<p>The post I mean appeared first on paper.</p>",
    ],
    ["FeedBurner's flare goes", 'a<div class="feedflare"><a href="/x">Share</a></div>', "<p>a</p>"],
  ]);

  test("plain text keeps its lines and links its addresses", () => {
    expect(clean(`<b>\n${SITE}/a.`, "text").html).toBe(`<p>&lt;b&gt;<br><a href="${SITE}/a">${SITE}/a</a>.</p>`);
  });

  test("a teaser ends after a sentence, or else a word", () => {
    expect(clean("This is one whole sentence. ".repeat(20)).teaser).toBe(
      "This is one whole sentence. ".repeat(10).trim(),
    );
    expect(clean("word ".repeat(100)).teaser).toMatch(/^(word )+word…$/);
  });
});

describe("links", () => {
  cases([
    [
      "become absolute, without tracking",
      '<a href="../a?utm_source=x&p=1">a</a>',
      `<p><a href="${SITE}/a?p=1">a</a></p>`,
    ],
    [
      "to a footnote stay in the post",
      `<a href="${SITE}/post/#n:1">1</a><p id="n:1">a</p>`,
      '<p><a href="#post-n:1">1</a></p><p id="post-n:1">a</p>',
    ],
    ["to a missing place lead to the page", '<a href="#c">a</a>', `<p><a href="${SITE}/post/#c">a</a></p>`],
  ]);

  test("a very long base is not repeated in each", () => {
    expect(clean('<a href="a">a</a>', "html", `${SITE}/${"x".repeat(2000)}/`).html).toContain(`"${SITE}/a"`);
  });
});

describe("pictures and media", () =>
  cases([
    [
      "a lazy picture shows once",
      '<img src="w.gif" data-src="/a"><noscript><img src="/a"></noscript>',
      `<p>${img("/a")}</p>`,
    ],
    ["sizes in pixels are kept", '<img src="/a" width="20px" height="50%">', `<p>${img("/a", ' width="20"')}</p>`],
    [
      "srcset becomes absolute, with no comma in an address",
      '<img src="/a" srcset="/w_1,h_1/a 480w,/b 2x, javascript:x 3x">',
      `<p><img src="${SITE}/a" srcset="${SITE}/w_1%2Ch_1/a 480w, ${SITE}/b 2x" alt="" loading="lazy"></p>`,
    ],
    ["counters go", '<img src="/p" width="1" height="1"><img src="https://pixel.wp.com/b.gif">', ""],
    ["an emoji picture becomes its character", '<img class="wp-smiley" src="/e.png" alt="🙂">', "<p>🙂</p>"],
    [
      "a player waits to be started",
      '<audio autoplay src="/a"></audio>',
      `<p><audio src="${SITE}/a" controls="" preload="none"></audio></p>`,
    ],
    [
      "an embedded video becomes a link",
      '<iframe src="//www.youtube.com/embed/abc?rel=0"></iframe>',
      '<p><a href="https://www.youtube.com/watch?v=abc" class="embed">Watch on YouTube</a></p>',
    ],
  ]));

describe("code", () => {
  const block = (code) => `<pre tabindex="0"><code>${code}</code></pre>`;
  cases([
    [
      "keeps its lines, unhighlighted with no language",
      "<pre>\n  if a &lt; 1:<br>    b\n</pre>",
      block("  if a &lt; 1:\n    b"),
    ],
    ["of several lines is a block", "<p><code>a<br>\nb</code></p>", block("a\nb")],
    [
      "loses its line numbers",
      '<table><tr><td><pre><span class="lnt">1</span></pre><td><pre>a</pre></table>',
      block("a"),
    ],
  ]);

  test.each([
    '<pre><code class="language-python">',
    '<pre class="brush: python;">',
    '<div class="highlight-python"><pre>',
  ])("is highlighted after %s", (opening) =>
    expect(clean(`${opening}pass`).html).toContain('<span class="hljs-keyword">pass</span>'),
  );

  test("is highlighted only up to the limits", () => {
    const python = (code) => `<pre lang="python">${code}</pre>`;
    expect(clean(python("pass\n".repeat(2500))).html).not.toContain("hljs");
    expect(clean(python("pass ".repeat(100))).html).not.toContain("hljs");
    expect(clean(python("pass\n".repeat(1800)).repeat(6)).html.match(/"python"><span/g)).toHaveLength(4);
  });
});

describe("accessibility", () =>
  cases([
    ["headings start at h4 and skip no level", "<h1>a</h1><h5>b</h5><h1>c</h1>", "<h4>a</h4><h5>b</h5><h4>c</h4>"],
    ["empty links and headings go", '<h2> </h2><a href="/a"></a>', ""],
    [
      "a picture link gets a name",
      '<a href="/a.jpg"><img src="/a"></a>',
      `<p><a href="${SITE}/a.jpg" aria-label="Full-size picture">${img("/a")}</a></p>`,
    ],
    ["stray items get a list", "<li>a<li>b", "<ul><li>a</li><li>b</li></ul>"],
    ["a list in a list joins its item", "<ul><li>a</li><ul><li>b</ul></ul>", "<ul><li>a<ul><li>b</li></ul></li></ul>"],
    ["terms without definitions are paragraphs", "<dl><dt>a</dt></dl>", "<p>a</p>"],
    ["only real languages are kept", '<p lang="x-none">a</p><p lang="FR_fr">b</p>', '<p>a</p><p lang="fr-fr">b</p>'],
    [
      "an empty header is a cell",
      "<table><tr><th><th>a</table>",
      '<table tabindex="0"><tbody><tr><td></td><th>a</th></tr></tbody></table>',
    ],
  ]));

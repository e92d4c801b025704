import { describe, expect, test } from "vitest";
import { clean, mark, PAGE } from "@/test/clean-body";

const plain = (content, context?) =>
  clean(content, context).html.replace(/<span class="hljs[^>]*>([^<]*)<\/span>| tabindex="0"| data-lang="\w+"/g, "$1");
const cases = (rows) => test.each(rows)("%s", (_, content, html) => expect(plain(content)).toBe(html));
const block = (code) => `<pre><code>${code}</code></pre>`;
const named = (name, code) => `<figure><figcaption>${name}</figcaption>${block(code)}</figure>`;
const note = (look, title, body = "<p>a</p>") =>
  `<blockquote data-note="${look}"><p><strong>${title}</strong></p>${body}</blockquote>`;

describe("code", () =>
  cases([
    [
      "a styled gutter in a table",
      "<table><tr><td><pre>1\n2</pre></td><td><pre>a\n b</pre></td></tr></table>",
      block("a\n b"),
    ],
    [
      "Zola's row for each line",
      "<pre><code><table><tr><td>1</td><td>a\n</td></tr><tr><td><mark>2</mark></td><td> b\n</td></tr></table></code></pre>",
      block("a\n b"),
    ],
    [
      "a gist's table",
      '<table class="highlight">\n<tr>\n<td data-line-number="1"></td>\n<td>a</td></tr><tr><td></td><td> b</td></tr></table>',
      block("a\n b"),
    ],
    [
      "SyntaxHighlighter",
      '<table><tr><td class="gutter"><div>1</div><div>2</div></td><td class="code"><div><div>a</div><div>&nbsp;b</div></div></td></tr></table>',
      block("a\n b"),
    ],
    [
      "Org's numbers",
      '<pre class="src"><span class="linenr">1: </span>a\n<span class="linenr">2: </span>b</pre>',
      block("a\nb"),
    ],
    [
      "Pygments' inline styles",
      '<pre><span style="padding-left: 5px">1</span>a = <span style="color:red">2</span></pre>',
      block("a = 2"),
    ],
    [
      "numbers that are the code",
      '<pre class="line-numbers"><code><span class="line"><span class="num">1</span></span>\n<span class="mi">2</span></code></pre>',
      block("1\n2"),
    ],
    [
      "Nikola's links",
      '<table class="codetable"><tr><td class="linenos"><a href="#l1"><code data-line-number="1"></code></a></td><td class="code"><code>a\n</code></td></tr></table>',
      block("a"),
    ],
    [
      "lines with no line ends",
      '<pre><span class="line">a</span><span class="line"></span><span class="line">b</span></pre>',
      block("a\n\nb"),
    ],
    [
      "VitePress's label and gutter",
      '<div><button>Copy</button><span class="lang">js</span><pre>a</pre><div class="line-numbers-wrapper">1<br></div></div>',
      block("a"),
    ],
    [
      "Prism's toolbar",
      '<div class="code-toolbar"><pre>a</pre><div class="toolbar"><span>Python</span><a>Copy</a></div></div>',
      block("a"),
    ],
    [
      "a short block in a wrapper with a toolbar's class",
      '<pre>a</pre><div class="code-toolbar"><pre>b</pre></div>',
      block("a") + block("b"),
    ],
    ["a notebook's prompts", '<div class="prompt input_prompt">In&nbsp;[1]:</div><div><pre>a</pre></div>', block("a")],
    [
      "an editor's pasted lines",
      '<div style="font-family: Consolas; white-space: pre"><div>a</div><div> b</div></div>',
      block("a\n b"),
    ],
    [
      "a table of data",
      "<table><tr><td>1</td><td><code>a</code></td></tr></table>",
      "<table><tbody><tr><td>1</td><td><code>a</code></td></tr></tbody></table>",
    ],
    ["a file name in an attribute", '<pre data-name="a.py">a</pre>', named("a.py", "a")],
    [
      "Docusaurus's title",
      '<div class="codeBlockTitle_Ktv7">a.py</div><div><pre><span class="token-line">a<br></span></pre></div>',
      named("a.py", "a"),
    ],
    [
      "Quarto's file name",
      '<div class="code-with-filename"><div class="code-with-filename-file"><pre><strong>a.py</strong></pre></div><pre data-filename="a.py">a</pre></div>',
      named("a.py", "a"),
    ],
    [
      "Expressive Code",
      '<figure><figcaption><span class="title">a.py</span><span class="sr-only">Terminal window</span></figcaption><pre><code><div class="ec-line ins"><div class="gutter"><div class="ln">1</div></div><div class="code">a</div></div><div class="ec-line"><div class="code">b</div></div></code></pre></figure>',
      named("a.py", "+a\n b"),
    ],
    [
      "Shiki's diff",
      '<pre><span class="line diff remove">a</span>\n<span class="line diff add">b</span>\n<span class="line">c</span></pre>',
      block("-a\n+b\n c"),
    ],
    [
      "a diff that has its signs",
      '<pre><span class="token deleted">-a\n</span><ins><span style="user-select:none">+</span>b</ins>\n c</pre>',
      block("-a\n+b\n c"),
    ],
    ["a changed word", "<pre>a <ins>b</ins></pre>", block("a b")],
    [
      "callouts",
      '<pre lang="java">a(); <i class="conum" data-value="1"></i><b>(1)</b>\nb(); // <b class="conum">(2)</b></pre>',
      block("a(); // (1)\nb(); // (2)"),
    ],
    [
      "Mermaid",
      '<div class="mermaid">graph LR\n a --> b</div>',
      `${block("graph LR\n a --&gt; b")}<p>${mark("Drawn diagram")}</p>`,
    ],
    [
      "Mermaid with a title",
      '<pre class="mermaid" title="Flow">a</pre>',
      `<figure><figcaption>Flow</figcaption>${block("a")}<p>${mark("Drawn diagram")}</p></figure>`,
    ],
  ]));

describe("notes", () =>
  cases([
    [
      "Sphinx",
      '<div class="admonition warning"><p class="admonition-title">Warning</p><p>a</p></div>',
      note("warning", "Warning"),
    ],
    [
      "a title of its own",
      '<div class="admonition danger"><p class="admonition-title">Hot pan</p>a</div>',
      note("danger", "Danger: Hot pan"),
    ],
    [
      "a title in another language",
      '<div class="admonition warning"><p class="admonition-title">Warnung</p>a</div>',
      note("warning", "Warnung"),
    ],
    [
      "Docusaurus",
      '<div class="theme-admonition alert alert--success theme-admonition-tip"><div class="admonitionHeading_G"><svg viewBox="0 0 12 16"><path/></svg>tip</div><div class="admonitionContent_B">a</div></div>',
      note("tip", "tip"),
    ],
    [
      "Quarto",
      '<div class="callout callout-warning callout-titled"><div class="callout-header"><div class="callout-title-container"><span class="screen-reader-only">Warning</span>Hot</div></div><div class="callout-body">a</div></div>',
      note("warning", "Warning: Hot"),
    ],
    ["a class alone", '<blockquote class="prompt-tip">a</blockquote>', note("tip", "Tip")],
    [
      "a word only in an icon",
      '<div class="callout"><svg width="16"><title>Warning</title><path/></svg>a</div>',
      note("warning", "Warning"),
    ],
    [
      "an icon's word with no box",
      '<p><i class="fa fa-fire" title="Caution"></i>a</p>',
      "<p><strong>Caution:</strong> a</p>",
    ],
    ["a word said already", '<p class="note">Note: a</p>', '<blockquote data-note="note"><p>Note: a</p></blockquote>'],
    ["Markdown that was not understood", "<blockquote><p>[!TIP]\na</p></blockquote>", note("tip", "Tip")],
    [
      "Ghost",
      '<div class="kg-callout-card"><div class="kg-callout-emoji">💡</div><div class="kg-callout-text">a</div></div>',
      '<blockquote data-note="note"><p>💡 a</p></blockquote>',
    ],
    [
      "tabs",
      '<div class="tabs-container"><ul><li role="tab">A</li><li role="tab">B</li></ul><div role="tabpanel">a</div><div role="tabpanel" hidden>b</div></div>',
      "<p><strong>A</strong></p><p>a</p><p><strong>B</strong></p><p>b</p>",
    ],
    ["lines kept by a style", '<div style="white-space: pre-line">a\n<b>b\nc</b></div>', "<p>a<br><b>b<br>c</b></p>"],
    [
      "a custom emoji",
      '<img src="/e.png" alt=":wave:" width="128">',
      '<p><img src="https://blog.example.org/e.png" alt=":wave:" width="20" height="20" class="emoji" loading="lazy"></p>',
    ],
  ]));

test.each([
  'at<label for="n" class="margin-toggle">⊕</label><input type="checkbox" id="n" class="margin-toggle"><span class="marginnote">n</span> b',
  '<span class="sidenote"><label class="sidenote-label" for="n">at</label><input class="sidenote-checkbox" type="checkbox"><span class="sidenote-content">n</span></span> b',
  'at<span class="sidenote-number"><small class="sidenote">n</small></span> b',
])("a sidenote becomes a footnote: %s", (content) => {
  expect(plain(content)).toBe(
    '<p>at<sup><a href="#post-sidenote-1" id="post-sidenote-ref-1">1</a></sup> b</p><hr><ol><li id="post-sidenote-1">n <a href="#post-sidenote-ref-1" title="Back to the text">↩︎</a></li></ol>',
  );
  expect(clean(content).teaser).toMatch(/^at b\nn$/);
});

describe("clutter", () => {
  cases([
    ["a mark before a heading's words", '<h2 id="a"><a href="#a">🔗</a>A</h2>', '<h4 id="post-a">A</h4>'],
    [
      "a mark with words",
      '<h2 id="a">A<a href="#a"><span class="sr-only">Link to heading</span></a></h2>',
      '<h4 id="post-a">A</h4>',
    ],
    ["a mark after a heading", '<h2 id="a">A</h2><a href="#a">Section titled A</a>', '<h4 id="post-a">A</h4>'],
    [
      "a heading that is its own link",
      '<h2 id="a"><a class="headerlink" href="#a">A</a></h2>',
      '<h4 id="post-a">A</h4>',
    ],
    [
      "a link in a heading stays",
      '<h2>C<a href="/c">#</a></h2>',
      '<h4>C<a href="https://blog.example.org/c">#</a></h4>',
    ],
    [
      "a player's clock",
      '<div class="player"><audio src="/a"></audio><span>0:00 / 1:30</span></div>',
      '<p><audio src="https://blog.example.org/a" controls="" preload="none"></audio></p>',
    ],
    [
      "a player that a script makes",
      '<div data-src="/a.mp3"></div>',
      '<p><audio src="https://blog.example.org/a.mp3" controls="" preload="none"></audio></p>',
    ],
    [
      "a light YouTube player",
      '<lite-youtube videoid="abc"></lite-youtube>',
      '<p><a href="https://www.youtube.com/watch?v=abc" class="embed">Watch on YouTube</a></p>',
    ],
  ]);

  test("only a first heading that repeats the title goes", () => {
    const title = "It's here";
    expect(plain('<h1>It’s here<a href="#a">#</a></h1><p>a</p>', { title })).toBe("<p>a</p>");
    expect(plain("<p>a</p><h1>It's here</h1>", { title })).toContain(title);
    expect(plain("<h1>It's here again</h1>", { title })).toContain(title);
  });
});

describe("what cannot be shown", () => {
  test.each([
    ["<canvas></canvas>", "Interactive content"],
    ['<div id="chart"></div><p>a</p><script>draw("#chart")</script>', "Interactive content"],
    ["<my-chart></my-chart>", "Interactive content"],
    ['<p>a</p><script src="https://example.net/embed.js"></script>', "Interactive content"],
    ['<form><input type="range"></form>', "Form"],
    ['<iframe srcdoc="a"></iframe>', "Embedded page"],
    ['<video src="blob:a"></video>', "Video"],
    ['<img src="cid:a" alt="A cat">', "Picture “A cat”"],
  ])("leaves a mark: %s", (content, what) => {
    const { html, leftOut, text } = clean(content);
    expect(html).toContain(mark(what));
    expect(leftOut).toEqual([what]);
    expect(text).not.toContain("original");
  });

  test.each([
    '<div id="ad-slot"></div><script>show("ad-slot")</script>',
    '<blockquote>a</blockquote><script src="https://example.net/embed.js"></script>',
    '<script src="/mathjax.js"></script>',
    "<div hidden><canvas></canvas></div>",
    '<div id="more"></div>',
  ])("is not marked when it was no part of the post: %s", (content) => expect(clean(content).leftOut).toEqual([]));

  test("links to the post, not to the base of its addresses", () => {
    expect(clean("<canvas></canvas>", { url: `${PAGE}1` }).html).toContain(`href="${PAGE}1"`);
  });
});

import { describe, expect, test } from "vitest";
import { clean } from "@/test/clean-body";

const r = String.raw;
/** The text, with ⟨…⟩ around an inline formula's characters and ⟦…⟧ around a block's. */
const shown = (content) =>
  clean(content)
    .html.replace(/<math display="block".*?>(.*?)<\/math>/gs, "⟦$1⟧")
    .replace(/<math.*?>(.*?)<\/math>/gs, "⟨$1⟩")
    .replace(/<[^>]*>/g, "");
const KATEX_MATHML =
  '<math><semantics><mi>x</mi><annotation encoding="application/x-tex">x</annotation></semantics></math>';

describe("a formula shows once, as MathML", () =>
  test.each([
    ["brackets", r`a \(x\) b \[y^2\]`, "a ⟨x⟩ b ⟦y2⟧"],
    ["double dollars", "$$ a + b $$", "⟦a+b⟧"],
    ["an environment", r`<p>\begin{align*}a &amp;= b \\<br> c &amp;= d\end{align*}</p>`, "⟦a=bc=d⟧"],
    ["eqnarray", r`\begin{eqnarray*}a &amp;=&amp; b\end{eqnarray*}`, "⟦a=b⟧"],
    ["a dollar with a command", r`Take $\alpha$, and $n$ for $5 or $6.`, "Take ⟨α⟩, and ⟨n⟩ for $5 or $6."],
    ["a dollar with a power", "So $E = mc^2$.", "So ⟨E=mc2⟩."],
    ["dollars that vouch for each other", "Let $x$ be the $n$th.", "Let ⟨x⟩ be the ⟨n⟩th."],
    ["two that touch", r`\(a\)\(b\)`, "⟨a⟩⟨b⟩"],
    ["a sum of two", r`\(a\)+\(b\)`, "⟨a⟩+⟨b⟩"],
    ["products of letters", r`\(abc + def\) and \(\pi\) and $f(x) = abc$`, "⟨abc+def⟩ and ⟨π⟩ and ⟨f(x)=abc⟩"],
    ["underscores that Markdown took for emphasis", r`<p>$$\bar{a}<em>1 + b</em>{2}$$</p>`, "⟦a‾1+b2⟧"],
    ["emphasis around one", r`<p><em>so \(x\)</em> and <em>y</em></p>`, "so ⟨x⟩ and y"],
    ["spans that cut through one", r`<span>\(x</span><span>^2\)</span>`, "⟨x2⟩"],
    ["WordPress's", "$latex x^2&amp;s=2$ [latex]y[/latex]", "⟨x2⟩ ⟨y⟩"],
    ["a picture of one", '<img class="latex" src="/latex.php?latex=x" alt="x^2">', "⟨x2⟩"],
    ["MathJax's script", '<span class="MathJax_Preview">a</span><script type="math/tex">a<b</script>', "⟨a&lt;b⟩"],
    ["kramdown's script", '<script type="math/tex; mode=display">% <![CDATA[\nx %]]></script>', "⟦x⟧"],
    ["Pandoc's bare TeX", '<span class="math display">x^2</span>', "⟦x2⟧"],
    [
      "Sphinx's number",
      r`<div class="math"><span class="eqno">(1)<a class="headerlink" href="#e">¶</a></span>\[x\]</div>`,
      "⟦x(1)⟧",
    ],
    ["a fenced block", '<pre><code class="language-math">x^2</code></pre>', "⟦x2⟧"],
    ["Substack's", `<div class="latex-rendered" data-attrs='{"persistentExpression":"\\\\pi"}'></div>`, "⟦π⟧"],
    ["KaTeX", `<span class="katex">${KATEX_MATHML}<span class="katex-html">x</span></span>`, "⟨x⟩"],
    ["KaTeX without classes", `<span><span>${KATEX_MATHML}</span><span aria-hidden="true">x</span></span>`, "⟨x⟩"],
    [
      "MathJax 3",
      '<mjx-container display="true"><svg></svg><mjx-assistive-mml><math><mi>x</mi></math></mjx-assistive-mml></mjx-container>',
      "⟦x⟧",
    ],
    ["hidden macros", r`<div hidden>\(\newcommand{\R}[1]{#1+#1}\)</div><span class="math">\R{a}</span>`, "⟨a+a⟩"],
    ["a formula of macros only", r`<p>$$\def\a{b}$$</p><p>\(\a\)</p>`, "⟨b⟩"],
    ["a reference", r`\eqref{e} \begin{equation}x\label{e}\end{equation}`, "⟨(1)⟩ ⟦x(1)⟧"],
  ])("%s", (_, content, text) => expect(shown(content)).toBe(text)));

describe("what is no formula stays, even beside maths", () =>
  test.each([
    "It costs $5 or $6, $5-$10, 5$ or 6$, US$5/US$6 and $1,000 to $2,000.",
    "Set $HOME/$USER, $PATH:$HOME, $a_1,$b and $(pwd)/$(date).",
    "Use $$ for the id, and $$ again. Rated $$ or $$$.",
    "AS $$ BEGIN RETURN a = b; END $$",
    r`In PHP $this-&gt;a = $b; in Perl $_ and $@ and $1$2.`,
    r`Match \(foo\|bar\), \(.*\), \([0-9]+\), \(\d+\) or s/\(a\)/\1/.`,
    r`See \[1\] and \[citation needed\] and \(see above\).`,
    r`Open C:\Users\$name\Documents\$file or \\host\c$\temp\d$.`,
    r`<code>\(x\) $$y$$</code>`,
    r`<kbd>$\alpha$</kbd>`,
  ])("%s", (text) => expect(clean(r`<p>${text}</p><p>\(x\)</p>`).html).toContain(`<p>${text}</p>`)));

test("one lone letter between dollars is too little evidence", () => {
  expect(shown("The $x$ key")).toBe("The $x$ key");
});

test("TeX that cannot be read stays as its source, and out of the teaser", () => {
  const { html, teaser } = clean(r`So \(\nosuch{a}\) holds.`);
  expect(html).toBe(r`<p>So <code class="tex">\(\nosuch{a}\)</code> holds.</p>`);
  expect(teaser).toBe("So … holds.");
});

test("a teaser has a formula as one would type it", () => {
  expect(clean(r`So \(x_1^2 = \frac{a+b}{\sqrt{2}}\).`).teaser).toBe("So x₁² = (a + b)/(√2).");
});

test.each([
  ["a macro that doubles", r`\def\x#1{\x{#1#1}}\x{a}`],
  ["a macro that never ends", r`\def\x{\x}\x`],
  ["a definition in disguise", r`\let\d\def\d\x#1{\x{#1#1}}\x{a}`],
  ["deep nesting", r`\sqrt{`.repeat(500) + "}".repeat(500)],
  ["great length", r`\pi+`.repeat(2000)],
  ["many columns", r`\begin{alignat}{999999999}a\end{alignat}`],
  ["a link", r`\href{javascript:alert(1)}{a}`],
])("%s is left as source", (_, tex) => {
  expect(clean(`<span class="math">${tex}</span>`).html).toMatch(/^<p><code class="tex">[^<]*<\/code><\/p>$/);
});

test("a formula cannot move itself over the page", () => {
  expect(clean(r`\(\kern-90em\raisebox{90em}{a}\rule{900em}{900em}\color{red}b\)`).html).not.toMatch(
    / style=|color|\d\dem|"-/,
  );
});

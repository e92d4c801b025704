import { expect, test } from "vitest";
import { clean, mark } from "@/test/clean-body";

const drawn = (content) => Buffer.from(/base64,([^"]*)/.exec(clean(content).html)[1], "base64").toString();
const svg = (inside, attributes = 'width="300" height="100"') => `<svg ${attributes}>${inside}</svg>`;
const BOX = '<rect width="90" height="40"/>';

test("a drawing becomes a picture with its label and size, and stays out of the teaser", () => {
  const { html, teaser } = clean(
    `<p>Look.</p>${svg(`<title>A "box"</title>${BOX}<text>a</text>`, 'viewBox="0 0 400 100"')}`,
  );
  expect(html).toMatch(/<img src="data:image\/svg\+xml;base64,[^"]+" alt="A &quot;box&quot;" width="400" height="100"/);
  expect(teaser).toBe("Look.");
});

test("names get their letter case back, and shapes their places", () => {
  const result = drawn(
    svg('<clipPath id="a"/><use xlink:href="#a"/><text>a&nbsp;&lt;</text>', 'viewBox="0 0 400 100"'),
  );
  expect(result).toContain('viewBox="0 0 400 100"');
  expect(result).toContain('<clipPath id="a"></clipPath><use href="#a"></use><text>a\u00a0&lt;</text>');
});

test("a drawing can run nothing and fetch nothing", () => {
  const result = drawn(
    svg(String.raw`<script>alert(1)</script><style>@import "//evil.test";a{fill:u\72l(//evil.test);stroke:red}</style>
      <a href="javascript:alert(1)"><rect onclick="alert(1)" fill="url(//evil.test)" style="mask:URL( 'https://evil.test')"/></a>
      <image href="https://evil.test/a.png"/><set attributeName="href" to="//evil.test"/>
      <foreignObject><iframe src="//evil.test"></iframe><p>Label</p></foreignObject>`),
  );
  expect(result).not.toMatch(/evil|alert|script|foreign/i);
  expect(result).toContain("stroke:red");
  expect(result).toContain("Label");
});

test("a drawing brings a background that its colours can be read on", () => {
  expect(drawn(svg(BOX))).toContain("background:#fff");
  expect(drawn(svg('<text fill="#eee">a</text>'))).toContain("background:#1d1d22");
  expect(drawn(svg('<path d="M0 0h9" stroke="var(--line)" fill="var(--a, var(--b, red))"/>'))).toContain(
    'stroke="currentColor" fill="red"',
  );
});

test.each([
  svg(BOX, 'width="16" height="16"'),
  svg(BOX, 'width="1em" viewBox="0 0 512 512"'),
  svg("<title>GitHub</title><path/>", 'viewBox="0 0 496 512"'),
  svg('<use href="/sprite.svg#a"/>', 'class="icon"'),
  svg(`<symbol>${BOX}</symbol>`),
])("an icon goes: %s", (icon) => expect(clean(`a${icon}`).html).toBe("<p>a</p>"));

test("MathJax's drawing has the size of the text, and the glyphs that it shares", () => {
  const glyphs = '<svg style="display:none"><defs><path id="x" d="M0 0h9"/></defs></svg>';
  const formula = svg(
    '<use data-c="1D465" href="#x"/>',
    'style="vertical-align: -0.5ex" width="2ex" height="2ex" viewBox="0 -750 1000 1000"',
  );
  const content = `<mjx-container>${formula}</mjx-container>`;
  expect(clean(content + glyphs).html).toContain('alt="Formula x" width="18" height="18" class="formula"');
  expect(drawn(content + glyphs)).toContain('<path id="x"');
  expect(clean(content).html).toBe(`<p>${mark("Formula")}</p>`);
});

test("SVG in a data address is cleaned the same way", () => {
  const address = `data:image/svg+xml,${encodeURIComponent(svg(`${BOX}<script>alert(1)</script>`))}`;
  expect(drawn(`<img src="${address}">`)).toBe(drawn(svg(BOX)));
});

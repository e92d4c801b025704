import { expect, test } from "vitest";
import { readPageHead } from "./page-head";

const SITE = "https://blog.example.org";
const read = (html) => readPageHead({ bytes: Buffer.from(html), url: `${SITE}/` });
const PROOF = '<link rel="me" href="/me"><meta name="Proof" content="x">';

test("reads the title, proofs and icons, the largest first", () => {
  const icons =
    '<link rel="shortcut icon" href="a.ico"><link rel="icon" sizes="64x64" href="b.png"><link rel="apple-touch-icon" href="c.png">';
  expect(read(`<!doctype html><head><title>A &amp; B</title><noscript><img></noscript>${PROOF}${icons}`)).toEqual({
    title: "A & B",
    feeds: [],
    iconUrls: [`${SITE}/c.png`, `${SITE}/b.png`, `${SITE}/a.ico`],
    meLinks: [`${SITE}/me`],
    meta: [{ name: "proof", content: "x" }],
  });
});

test.each([
  `<head></head>${PROOF}`,
  `<body><head>${PROOF}</head>`,
  `<title>a</title>A comment ${PROOF}`,
  `<head><!-- ${PROOF} --><script>'${PROOF}'</script><template>${PROOF}</template>`,
  `<head><script/>'${PROOF}'</script>`,
  `<head><title>${PROOF}</title><a rel="me" href="/me">`,
])("proof outside the real head does not count: %s", (html) => {
  expect(read(html)).toMatchObject({ meLinks: [], meta: [] });
});

test("finds announced feeds anywhere, comments last, and no WordPress API", () => {
  const link = (type, href) => `<link rel="alternate" type="application/${type}" href="${href}">`;
  const { feeds } = read(
    `${link("rss+xml", "/comments/feed")}${link("json", "/wp-json/1")}<body>${link("atom+xml", "/feed")}`,
  );
  expect(feeds.map(({ url }) => url)).toEqual([`${SITE}/feed`, `${SITE}/comments/feed`]);
});

test("falls back on links that look like feeds", () => {
  expect(read('<a href="/about">a</a><a href="atom.xml">b</a>').feeds).toEqual([
    { url: `${SITE}/atom.xml`, title: null },
  ]);
});

import { describe, expect, test } from "vitest";
import { atom, atomEntry, feedOf, rss, rssEntry } from "@/test/feed-samples";
import { cleanBody } from "../clean";

describe("titles", () => {
  test.each([
    ["escaped twice", "<title>What&amp;#8217;s pur&amp;eacute;e</title>", "What’s purée"],
    ["with entities in CDATA", "<title><![CDATA[Salt &amp; vinegar]]></title>", "Salt & vinegar"],
    ["with markup", "<title>&lt;b&gt;New&lt;/b&gt; release</title>", "New release"],
    ["about a tag", "<title>The &lt;pre&gt; element</title>", "The <pre> element"],
    ["with unescaped brackets", "<title>Using Vec<T> well</title>", "Using Vec<T> well"],
    ["with windows-1252 quotes as control characters", "<title>It\x92s here</title>", "It’s here"],
    ["in base64", '<title type="text/html" mode="base64">PGI+Q2Fmw6k8L2I+</title>', "Café"],
    ["that are blank", "<title> </title>", null],
  ])("%s", async (_, field, title) => expect((await rssEntry(field)).title).toBe(title));

  test("Atom's plain text stays as it is", async () => {
    expect((await atomEntry("<title>&lt;b&gt;bold&lt;/b&gt; &amp;amp;</title>")).title).toBe("<b>bold</b> &amp;");
  });

  test("a long one is shortened, and kept whole in the original, once", async () => {
    const note = `${"word ".repeat(40)}end`;
    const entry = await rssEntry(`<title>${note}</title><description>More</description>`);
    expect(entry.title).toMatch(/^(word ){31}word…$/);
    expect(cleanBody(entry.original)).toEqual({ ...entry.body, text: `${note}\nMore` });
    expect((await rssEntry(`<title>${note}</title><description>${note}</description>`)).body.text).toBe(note);
  });
});

test.each([
  ["<author>ada@example.org (Ada L)</author>", ["Ada L"]],
  ["<author>Ada L &lt;ada@example.org&gt;</author>", ["Ada L"]],
  ["<author>Ada L (ada@example.org)</author>", ["Ada L"]],
  ["<author>ada@example.org</author>", []],
  ["<author>no-reply@example.org</author><dc:creator>Ada</dc:creator><dc:creator>Bo</dc:creator>", ["Ada", "Bo"]],
])("the authors of %s", async (fields, authors) => expect((await rssEntry(fields)).authors).toEqual(authors));

describe("links", () => {
  test.each([
    ["the web page is chosen", '<link rel="replies" href="/c"/><link type="audio/ogg" href="/a"/><link href="/1"/>'],
    ["tracking goes", "<link>/1?utm_source=rss</link>"],
    ["FeedBurner's original wins", "<link>/~r/x</link><feedburner:origLink>/1</feedburner:origLink>"],
    ["a permalink id stands in", "<link>javascript:void(0)</link><guid>https://blog.example.org/1</guid>"],
  ])("%s", async (_, fields) => expect((await rssEntry(fields)).url).toBe("https://blog.example.org/1"));

  test("an id that is said not to be a permalink is not one", async () => {
    expect((await rssEntry('<guid isPermaLink="false">https://blog.example.org/?p=1</guid>')).url).toBeNull();
  });

  test("xml:base nests", async () => {
    const entry =
      '<entry xml:base="b/"><link href="1"/><content type="html" xml:base="c/">&lt;img src="p.png"></content></entry>';
    const [{ url, body }] = (await feedOf(atom(entry, 'xml:base="/a/"'))).entries;
    expect(url).toBe("https://blog.example.org/a/b/1");
    expect(body.html).toContain("https://blog.example.org/a/b/c/p.png");
  });

  test("a fragment leads to the post, not to the feed's xml:base", async () => {
    const entry = '<entry><link href="/1"/><content type="html">&lt;a href="#x">x&lt;/a></content></entry>';
    const [{ body }] = (await feedOf(atom(entry, 'xml:base="/atom.xml"'))).entries;
    expect(body.html).toContain("https://blog.example.org/1#x");
  });
});

test("the date published wins, and a bad one gives way to the next", async () => {
  const updated = "<updated>2024-02-02T00:00:00Z</updated>";
  expect((await atomEntry(`${updated}<published>2024-01-01</published>`)).date).toEqual(new Date("2024-01-01"));
  expect((await atomEntry(`${updated}<published>soon</published>`)).date).toEqual(new Date("2024-02-02"));
});

test("the full text wins over the summary, unless it is empty", async () => {
  const summary = "<description>Short</description>";
  expect((await rssEntry(`${summary}<content:encoded>Long</content:encoded>`)).body.text).toBe("Long");
  expect((await rssEntry(`${summary}<content:encoded> </content:encoded>`)).body.text).toBe("Short");
});

test("an enclosure without a type gets one from its name", async () => {
  const { attachments } = await rssEntry('<enclosure url="/1.mp3" length="12"/><enclosure url="ftp://example.org/2"/>');
  expect(attachments).toEqual([{ url: "https://blog.example.org/1.mp3", mimeType: "audio/mpeg", bytes: 12 }]);
});

test("a media group gives a still, a plain-text body and one recording", async () => {
  const { body, attachments } = await atomEntry(`<media:group><media:thumbnail url="/s.jpg"/>
    <media:content url="/hd.mp4"/><media:content url="/sd.mp4"/><media:description>a &lt;b\nc</media:description></media:group>`);
  expect(body.html).toMatch(/s\.jpg.*<p>a &lt;b<br>c<\/p>$/);
  expect(attachments.map(({ url }) => url)).toEqual(["https://blog.example.org/hd.mp4"]);
});

test("language is inherited and tidied; script decides direction and overrules a default", async () => {
  const items = "<item><title>Hello</title></item><item><title>שלום עולם</title></item>";
  expect((await feedOf(rss(items, "<language>en_US</language>"))).entries).toMatchObject([
    { language: "en-us", direction: "ltr" },
    { language: null, direction: "rtl" },
  ]);
});

describe("upstream planets", () => {
  const item = (title, host, more = "") => `<item><title>${title}</title><link>https://${host}/1</link>${more}</item>`;

  test("an author before the title is split off and credited", async () => {
    const { entries } = await feedOf(rss(item("Ada: Fonts: a tour", "ada.example", "<dc:creator>Ada</dc:creator>")));
    expect(entries[0]).toMatchObject({ title: "Fonts: a tour", source: { name: "Ada", url: "https://ada.example/" } });
  });

  test("a planet that names no authors is known by prefixing every title", async () => {
    const items = item("Ada: One", "ada.example") + item("Bo: Two", "bo.example");
    expect((await feedOf(rss(items, "<title>Planet X</title>"))).entries[1]).toMatchObject({
      title: "Two",
      authors: ["Bo"],
    });
    expect((await feedOf(rss(items, "<title>Links</title>"))).entries[1].title).toBe("Bo: Two");
  });

  test("an untitled post, which Venus titles with a bare name, does not hide the planet", async () => {
    const items = ["Ada: One", "Bo: Two", "Cy", "Di: Four"].map((title, n) => item(title, `${n}.example`)).join("");
    const { entries } = await feedOf(rss(items, "<title>Planet X</title>"));
    expect(entries.map(({ title }) => title)).toEqual(["One", "Two", "Cy", "Four"]);
  });

  test("a blog's own title keeps its colon", async () => {
    const { entries } = await feedOf(rss(item("Ada: a language", "blog.example.org", "<author>Ada</author>")));
    expect(entries[0].title).toBe("Ada: a language");
  });
});

test("only the feed's own rel=me links count", async () => {
  const source = atom(
    '<link rel="me" href="/a"/><entry><link rel="me" href="/b"/><source><link rel="me" href="/c"/></source></entry>',
  );
  expect((await feedOf(source)).meLinks).toEqual(["https://blog.example.org/a"]);
});

describe("JSON Feed", () => {
  const json = (items) => `{"version":"https://jsonfeed.org/version/1.1","author":{"name":"Ada"},"items":[${items}]}`;

  test("fields of the wrong type cost only themselves", async () => {
    const feed = await feedOf(json('null,{"id":7,"url":"/7","title":{},"tags":["a",1],"content_text":"x < y"}'));
    expect(feed).toMatchObject({ complete: false, skipped: [{ position: 1 }] });
    expect(feed.entries).toMatchObject([
      { id: "7", title: null, tags: ["a"], authors: ["Ada"], body: { text: "x < y" } },
    ]);
  });

  test("a server's messages around it are ignored", async () => {
    expect((await feedOf(`<b>Warning</b>${json('{"id":"1"}')}<!-- cached -->`)).entries).toHaveLength(1);
  });

  test("a template's raw line break and last comma are mended", async () => {
    expect((await feedOf(json('{"content_text":"a,]\nb"},'))).entries[0].body.text).toBe("a,]\nb");
  });
});

import { expect, test } from "vitest";
import { atom, atomEntry, feedOf, read, rss, rssEntry } from "@/test/feed-samples";

const TWO = "<item><title>One</title></item><item><title>Two</title></item>";
const titles = (feed) => feed.entries.map(({ title }) => title);

test.each([
  ["a server warning before the XML", `<br /><b>Warning</b>: oops\n<?xml version="1.0"?>${rss(TWO)}`],
  ["an error page before the XML", `<html><body>Notice</body></html><?xml version="1.0"?>${rss(TWO)}`],
  ["junk after the end", `${rss(TWO)}<script>stats()</script><item><title>Three</title></item>`],
  ["an HTML doctype", `<!DOCTYPE html>${rss(TWO)}`],
  ["a comment that holds an item", rss(`<!-- <item><title>Old</title></item> -->${TWO}`)],
  ["upper-case names", rss(TWO.replaceAll("title", "TITLE").replaceAll("item", "Item"))],
  ["items outside the channel", `<rss><channel></channel>${TWO}</rss>`],
  ["an item left open", rss(TWO.replace("</item>", ""))],
  ["a title left open", rss(TWO.replace("</title>", ""))],
  ["a link left open", rss(TWO.replace("<item>", "<item><link>https://blog.example.org/1"))],
  ["a stray end tag", rss(TWO.replace("<item>", "<item></p>"))],
  ["a CDATA section left open", rss(TWO.replace("One", "<![CDATA[One").replace("Two", "<![CDATA[Two]]>"))],
  ["unquoted and repeated attributes", rss(TWO.replace("<item>", "<item a=1 a='2' b>"))],
  ["control characters", rss(TWO.replace("One", "\x1b[32mO\x03n&#x1F;e\0"))],
  ["entities of its own", `<!DOCTYPE rss [<!ENTITY n "n"><!ENTITY one "O&n;e">]>${rss(TWO.replace("One", "&one;"))}`],
  ["a last bracket missing", rss(TWO).slice(0, -1)],
  ["no channel but as the root", `<channel>${TWO}</channel>`],
  [
    "a prefix on every Atom element",
    atom(TWO.replaceAll("item", "entry"))
      .replace(/<(\/?)/g, "<$1a:")
      .replace("xmlns", "xmlns:a"),
  ],
  [
    "RSS 1.0 under unusual prefixes",
    `<r:RDF xmlns:r="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:s="http://purl.org/rss/1.0/"><s:channel/>${TWO.replace(/<(\/?)/g, "<$1s:")}</r:RDF>`,
  ],
])("a feed with %s is read whole", async (_, source) => {
  const feed = await feedOf(source);
  expect(titles(feed)).toEqual(["One", "Two"]);
  expect(feed.complete).toBe(true);
});

test.each(["<feed/>", "<rss/>"])("%s is a feed with no posts yet", async (source) => {
  expect(await feedOf(source)).toMatchObject({ entries: [], complete: true });
});

test("an empty Atom entry does not cost the feed", async () => {
  expect(titles(await feedOf(atom("<entry/><entry><title>One</title></entry>")))).toEqual([null, "One"]);
});

test("a sound feed needs no repair", async () => {
  expect((await feedOf(`<?xml version="1.0"?>\r\n${rss(TWO, "<title>A &amp; B</title>")}`)).repairs).toEqual([]);
});

test("bare ampersands and HTML entities are read as meant, and reported", async () => {
  const feed = await feedOf(rss("<item><title>F&ecirc;te & &nosuch;</title><link>/?a=1&copy=2</link></item>"));
  expect(feed.entries[0]).toMatchObject({ title: "Fête & &nosuch;", url: "https://blog.example.org/?a=1&copy=2" });
  expect(feed.repairs).toEqual([expect.stringContaining("ampersands")]);
});

test("an external entity is never loaded", async () => {
  const source = `<!DOCTYPE rss [<!ENTITY x SYSTEM "package.json">]>${rss("<item><title>&x;</title></item>")}`;
  expect(titles(await feedOf(source))).toEqual(["&x;"]);
});

test("a vocabulary is known by its address, not its prefix", async () => {
  const entry = await rssEntry(
    '<d:creator xmlns:d="http://purl.org/dc/elements/1.1/">Ada</d:creator><title xmlns="urn:other">No</title>',
  );
  expect(entry).toMatchObject({ authors: ["Ada"], title: null });
});

test("inline XHTML keeps its order, its escapes and its maths", async () => {
  const { body } = await atomEntry(
    '<summary type="xhtml"><h:div><h:p>a <h:em>b</h:em> &lt;c&gt; <m:math><m:mi>x</m:mi></m:math></h:p><details><summary>d</summary>e</details></h:div></summary>',
  );
  expect(body.html).toBe(
    "<p>a <em>b</em> &lt;c&gt; <math><mi>x</mi></math></p><details><summary>d</summary><p>e</p></details>",
  );
});

test("HTML that was never escaped is the body", async () => {
  expect((await rssEntry("<description><p>a<br>b<p>c</description>")).body.html).toBe("<p>a<br>b</p><p>c</p>");
});

test("a cut-off feed gives only its whole entries, wherever it is cut", async () => {
  const source = rss(`${TWO}<item><title>Three</title><description><![CDATA[<p>Text</p>]]></description></item>`);
  for (let end = source.lastIndexOf("<item>"); end < source.lastIndexOf("</item>") + 6; end++) {
    const feed = await feedOf(source.slice(0, end));
    expect([titles(feed), feed.complete]).toEqual([["One", "Two"], false]);
  }
});

test.each([
  ["empty", " \n"],
  ["html-page", "<!doctype html><html><head><title>Parked</title></head></html>"],
  ["html-page", `<html><body>A feed looks like ${rss(TWO)}</body></html>`],
  ["not-a-feed", "<opml><body/></opml>"],
  ["not-a-feed", "Service unavailable"],
  ["not-a-feed", '{"error":"no"}'],
  ["cut-off", "<rss><channel><item><title>One"],
  ["cut-off", '{"version":"https://jsonfeed.org/version/1","items":[{"id":'],
])("reports %s for %j", async (problem, source) => {
  expect(await read(source)).toMatchObject({ ok: false, problem });
});

import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { atom, feedOf, read, rss, rssEntry } from "@/test/feed-samples";
import { cleanBody } from "./clean";
import { LIMITS } from "./limits";

const body = (html) => `<item><description><![CDATA[${html}]]></description></item>`;
const withEntities = (definitions, text) =>
  `<!DOCTYPE rss [${definitions}]>${rss(`<item><title>${text}</title></item>`)}`;
const longLinks = `<item><link>/${"x".repeat(900)}/</link><description>${"<a href='a'>a</a>".repeat(10_000)}</description></item>`;

describe("limits", () => {
  test.each([
    ["20 MB", () => " ".repeat(LIMITS.documentBytes + 1)],
    ["10,000 entries", () => rss("<item/>".repeat(LIMITS.entries + 1))],
    ["10,000 entries", () => JSON.stringify({ title: "a", items: Array(LIMITS.entries + 1).fill({}) })],
    ["500,000 XML elements", () => rss("<a/>".repeat(LIMITS.xmlElements))],
    ["100 levels of nesting", () => rss("<a>".repeat(LIMITS.xmlDepth))],
    ["8 levels of entities", () => withEntities('<!ENTITY a "&a;">', "&a;")],
    ["1,000,000 characters from entities", () => withEntities(`<!ENTITY a "${"x".repeat(2000)}">`, "&a;".repeat(2000))],
    ["50,000,000 characters of cleaned text", () => rss(longLinks.repeat(6))],
  ])("a feed over %s is refused by that name", async (limit, source) => {
    expect(await read(source())).toMatchObject({ problem: "over-limit", message: expect.stringContaining(limit) });
  });

  test.each([
    ["2,000,000 characters", "x".repeat(LIMITS.bodyLength + 1)],
    ["100,000 tags", "<b>".repeat(LIMITS.bodyTags)],
  ])("a body over %s costs that entry only", async (limit, html) => {
    expect(await feedOf(rss(body(html) + body("fine")))).toMatchObject({
      complete: false,
      entries: [{ body: { text: "fine" } }],
      skipped: [{ position: 1, reason: expect.stringContaining(limit) }],
    });
  });

  test("deep nesting in a body is flattened and loses no text", async () => {
    const [entry] = (await feedOf(rss(body(`${"<blockquote>".repeat(50_000)}deep`)))).entries;
    expect(entry.body.text).toBe("deep");
    expect(entry.body.html.match(/<blockquote>/g)).toHaveLength(LIMITS.htmlDepth);
  });

  test("long and numerous fields are held to their limits", async () => {
    const long = "x".repeat(5000);
    const many = Array.from(
      { length: 99 },
      (_, n) => `<category>${n}${long}</category><author>${n}</author><enclosure url="/${n}"/>`,
    );
    const entry = await rssEntry(`<guid>${long}</guid><link>/${long}</link>${many.join("")}`);
    expect(entry).toMatchObject({ id: null, url: null });
    expect([entry.tags.length, entry.tags[0].length, entry.authors.length, entry.attachments.length]).toEqual([
      50, 160, 20, 20,
    ]);
  });
});

describe("any bytes give entries or a typed error", () => {
  const samples = [
    rss(
      `<item><title>Café &amp; tea</title><link>/1</link><pubDate>5 Mar 2024 10:00 GMT</pubDate></item>${body("<p>a</p>")}`,
    ),
    atom(
      '<entry xml:base="/a/"><id>1</id><author><name>A</name></author><content type="xhtml"><p>a</p></content></entry>',
    ),
    '{"version":"https://jsonfeed.org/version/1","items":[{"id":"1\\ud800","title":"a\\u0000","content_html":"<p>\\u0001"}]}',
  ];
  const insertion = fc.oneof(
    fc.uint8Array({ maxLength: 4 }),
    fc
      .constantFrom(
        "<",
        ">",
        "&",
        "&#0;",
        "&#xD800;",
        "]]>",
        "<![CDATA[",
        "<item>",
        "<feed>",
        "<a:>",
        '"',
        "<__proto__>",
      )
      .map((text) => Buffer.from(text)),
  );
  const damaged = fc
    .tuple(fc.constantFrom(...samples), fc.array(fc.tuple(fc.nat(), fc.nat(8), insertion), { maxLength: 4 }))
    .map(([sample, edits]) =>
      edits.reduce((bytes, [at, cut, inserted]) => {
        const start = at % bytes.length;
        return Buffer.concat([bytes.subarray(0, start), inserted, bytes.subarray(start + cut)]);
      }, Buffer.from(sample)),
    );

  test.each([
    ["random", fc.uint8Array({ maxLength: 200 })],
    ["damaged", damaged],
  ])("%s", async (_, documents) => {
    const property = fc.asyncProperty(documents, async (bytes) => {
      const result = await read(bytes);
      const written = JSON.stringify(result);
      // These words mark an error that no stage expected.
      expect(written).not.toContain("could not be read:");
      expect(written).not.toMatch(/(?<!\\)\\u(?:00[01]|d[89a-f])/);
      for (const entry of result.ok ? result.feed.entries : []) expect(cleanBody(entry.original)).toEqual(entry.body);
    });
    await fc.assert(property, { seed: 3, numRuns: Number(process.env.PROPERTY_RUNS ?? 1000) });
  });
});

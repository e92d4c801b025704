import { expect, test } from "vitest";
import { feedOf, rss, rssEntry } from "@/test/feed-samples";
import { jsonReport, textReport } from "../report";

const media = (path, inside = "") =>
  `<media:content url="https://files.example.org${path}" medium="image">${inside}</media:content>`;
const shown = async (fields) =>
  Array.from((await rssEntry(fields)).body.html.matchAll(/<img src="https:\/\/[^/]*([^"]*)/g), ([, path]) => path);

test("listed photos follow a note, with their descriptions", async () => {
  const described = media("/a.jpg", "<media:description>A &lt;door</media:description>");
  const { body } = await rssEntry(`<description>Look</description>${described}${media("/b")}`);
  expect(body.html).toMatch(/^<p>Look<\/p><figure><img [^>]*alt="A &lt;door".*<figcaption>A &lt;door<.*\/b"/);
  expect(body.teaser).toBe("Look");
});

test.each([
  [
    "an enclosure that is also listed",
    `<enclosure url="https://files.example.org/a.jpg"/>${media("/a.jpg")}`,
    ["/a.jpg"],
  ],
  [
    "two enclosures",
    '<enclosure url="https://a.test/1/a.jpg"/><enclosure url="https://a.test/2/a.jpg"/>',
    ["/1/a.jpg", "/2/a.jpg"],
  ],
  [
    "another size of the body's",
    `<description>&lt;img src="/w/a-300x200.jpg"></description>${media("/a.jpg?w=9")}`,
    ["/w/a-300x200.jpg"],
  ],
  ["several sizes", media("/a.jpg?width=140") + media("/a.jpg?width=460"), ["/a.jpg?width=460"]],
  ["a group", `<media:group>${media("/a.jpg")}${media("/b.jpg")}</media:group>`, ["/a.jpg"]],
  ["a thumbnail beside it", `${media("/a.jpg")}<media:thumbnail url="https://files.example.org/t.jpg"/>`, ["/a.jpg"]],
  ["the author's face", '<media:content url="https://0.gravatar.com/avatar/a" medium="image"/>', []],
])("a photo shows once: %s", async (_, fields, paths) => expect(await shown(fields)).toEqual(paths));

test("a sensitive photo stays folded", async () => {
  const { body } = await rssEntry(media("/a.jpg", "<media:rating>adult</media:rating>"));
  expect(body.html).toMatch(/^<details><summary>Sensitive/);
});

test("a large inline picture does not count as text", async () => {
  const data = "AAAA\n".repeat(500_000);
  const { body } = await rssEntry(`<description>&lt;img src="data:image/png;base64,${data}"></description>`);
  expect(body.html.includes(data.replaceAll("\n", ""))).toBe(true);
});

test("the reports list what is left out", async () => {
  const feed = await feedOf(rss("<item><title>A</title><description>&lt;canvas>&lt;/canvas></description></item>"));
  expect(textReport(feed)).toContain("  Entry 1, “A”: Interactive content");
  expect(jsonReport(feed)).toMatchObject({ items: [{ _orrery: { left_out: ["Interactive content"] } }] });
});

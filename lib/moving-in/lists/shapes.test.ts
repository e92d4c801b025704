import iconv from "iconv-lite";
import { describe, expect, test } from "vitest";
import { worded } from "@/test/wording";
import { readMemberList } from "./read-list";

const read = (text, choices?) => readMemberList(Buffer.from(text), choices).then(worded);
const [A, B] = ["https://ash.example/feed.xml", "https://box.example/?feed=rss2&cat=3"];
const summary = ({ blogs }) => blogs.map(({ name, feedUrl, paused }) => [name, feedUrl, ...(paused ? ["paused"] : [])]);
const json = (value) => JSON.stringify(value, null, 2);

const NAMED = {
  "YAML at the top": `- name: Åsh\n  url: ${A}\n- title: Box\n  url: "${B}"`,
  "YAML beside settings and a menu": `title: P\nfeed: https://p.example/atom.xml\nmenu:\n  - name: Home\n    url: https://p.example/\nplanet:\n  blogs:\n    - {author: Åsh, rss: "${A}", url: "https://ash.example/"}\n    - {author: Box, rss: "${B}"}`,
  "YAML by nickname": `ash:\n  name: Åsh\n  feed: ${A}\nBox:\n  feed: ${B}`,
  "YAML by address": `feeds:\n  ${A}:\n    name: Åsh\n  ${B}: Box`,
  "YAML by name": `Åsh: ${A}\nBox: ${B}`,
  "YAML pairs": `feeds:\n  - Åsh: ${A}\n  - Box: ${B}`,
  "YAML people with feeds": `people:\n  - name: Åsh\n    url: https://ash.example/\n    feeds: [${A}]\n  - name: Box\n    feeds:\n      - url: ${B}`,
  "YAML whose feeds key holds settings": `feeds:\n  limit: 5\n  url: https://p.example/atom.xml\nmembers:\n  - {name: Åsh, url: "${A}"}\n  - {name: Box, url: "${B}"}`,
  "YAML pasted from a page": `\`\`\`yaml\n- name:\u00a0Åsh\n\turl: ${A}\n- name: Box\n\turl: ${B}\n\`\`\``,
  "JSON with escapes": json({
    data: {
      sources: [
        { Title: "Åsh", feedUrl: A },
        { Title: "Box", feedUrl: B },
      ],
    },
  })
    .replaceAll("/", "\\/")
    .replaceAll("&", "\\u0026"),
  "JSON with comments and spare commas": `// Ours\n[\n\t{"name": "Åsh", "feed": {"url": "${A}"}},\n\t{"name": "Box", "feed": "${B}"},\n]`,
  "JSON rows": JSON.stringify([
    ["Åsh", A],
    ["Box", B],
  ]),
  "JSON lines": `{"name":"Åsh","url":"${A}"}\n{"name":"Box","url":"${B}"}`,
  "TOML tables": `[site]\ntitle = "P"\nurl = "https://p.example/"\n[[feed]]\nname = "Åsh"\nurl = "${A}"\n[[feed]]\nname = "Box"\nurl = "${B}"`,
  "TOML by nickname": `[feeds.ash]\nname = "Åsh"\nurl = "${A}"\n[feeds.Box]\nurl = "${B}"`,
  "TOML inline": `feeds = [\n  { name = "Åsh", url = "${A}" },\n  { name = "Box", url = "${B}" },\n]`,
  "CSV under a title": `Our members,,\n\nNAME,Web site,RSS\nÅsh,https://ash.example/,${A}\n,,\n"Box",,"${B}"`,
  "CSV in another language": `Wer;Wo\nÅsh;${A}\nBox;${B}`,
  "TSV without a header": `${A}\thttps://ash.example/\tÅsh\n${B}\t\tBox`,
  "names and bars": `Åsh|${A}\n# Gone|https://gone.example/feed\nBox|${B}`,
  newsboat: `"query:Unread:unread = \\"yes\\""\n${A} "~Åsh" trees\n${B}\t"~Box" ! # new`,
  "names before addresses": `Åsh ${A}\nBox - ${B}`,
  "INI with other keys": `[_global]\ntitle = P\n[Åsh]\nrss = ${A}\nurl = https://ash.example/\n[b]\nname = Box ## new\nRSS = ${B} #old`,
  "Pluto with an address for a heading": `[Åsh]\nfeed = ${A}\n[https://box.example/]\ntitle = Box\nfeed = ${B}`,
};

describe.each(Object.entries(NAMED))("%s", (_, text) => {
  test.each([
    ["as written", Buffer.from(text)],
    ["as Windows saves it", iconv.encode(`${text.replaceAll("\n", "\r\n")}\r\n\r\n`, "utf-16le", { addBOM: true })],
  ])("%s", async (_, bytes) => {
    expect(summary(await readMemberList(bytes))).toEqual([
      ["Åsh", A],
      ["Box", B],
    ]);
  });
});

test.each([
  `FEED,ACTIVE\n${A},1\n${B},0`,
  `- url: ${A}\n  disabled: no\n- url: ${B}\n  disabled: It moved`,
  json([
    { url: A, is_active: true },
    { url: B, is_active: false },
  ]),
  `feeds:\n  - ${A}\ndisabled:\n  - ${B}`,
  `[${A}]\n[${B}]\nenabled = false`,
])("a member that is switched off is paused: %j", async (text) => {
  expect(summary(await read(text))).toEqual([
    [null, A],
    [null, B, "paused"],
  ]);
});

test.each([
  `Trees:\n  - ${A}\nShrubs:\n  - ${B}`,
  json([
    { name: "Trees", feeds: [{ name: "a", url: A }] },
    { name: "Shrubs", feeds: [{ name: "b", url: B }] },
  ]),
  `${A} Trees\n${B} "Shrubs"`,
])("folders and tags become categories: %j", async (text) => {
  expect((await read(text)).blogs.map(({ categories }) => categories)).toEqual([["Trees"], ["Shrubs"]]);
});

test.each([
  [`[${A}]\nname = Ash\n[box]\nfeed = ${B}`, "--format", { format: "pluto" }, [A, B]],
  ["one:\n  - https://a.example/\ntwo:\n  - https://b.example/", "--part", { part: "two" }, ["https://b.example/"]],
  [`Old,New\n${A},${B}`, "--feed-key", { feedKey: "New" }, [B]],
  [
    `<opml><body><outline xmlUrl="${A}"/><outline feed="${B}"/></body></opml>`,
    "--skip-unread",
    { skipUnread: true },
    [A],
  ],
  [`- feed: ${B}\n  feed: ${A}`, "1 feed address more: https://box.example", { skipUnread: true }, [A]],
])("a doubt about %j is named, and can be settled", async (text, message, choices, feeds) => {
  await expect(read(text)).rejects.toThrow(message);
  expect((await read(text, choices)).blogs.map(({ feedUrl }) => feedUrl)).toEqual(feeds);
});

test.each([`[ash]\nfeed = ${B}\nfeed = ${A}`, `- feed: ${A}\n  comments: ${B}`])(
  "an address that is passed over is listed as skipped: %j",
  async (text) => expect(await read(text)).toMatchObject({ blogs: [{ feedUrl: A }], skipped: [{ entry: B }] }),
);

test.each([
  [`- name: a\n  url: ${A}\n - url: ${B}`, /not valid YAML.*line 3/],
  [`[[feed]]\nurl = "${A}\n`, /not valid TOML.*line 2/],
  [`[{"url": "${A}"}, {"url": "${B}`, /not valid JSON/],
  [json({ version: "https://jsonfeed.org/version/1", items: [] }), /one feed/],
  ["PK\x03\x04", /Save the list as CSV/],
])("%j is refused", (text, cause) => expect(read(text)).rejects.toThrow(cause));

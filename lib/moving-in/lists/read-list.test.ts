import iconv from "iconv-lite";
import { describe, expect, test } from "vitest";
import { worded } from "@/test/wording";
import { readMemberList } from "./read-list";

const read = (text) => readMemberList(Buffer.from(text)).then(worded);
const opml = (body) => `<opml><head><title>Planet</title></head><body>${body}</body></opml>`;
const feed = (name, end = "/>") => `<outline text="${name}" xmlUrl="https://${name}.example/feed"${end}`;
const categories = ({ blogs }) => blogs.map((blog) => [blog.name, ...blog.categories]);

describe("OPML", () => {
  test("the nearest folder is the category, and a feed in two folders has both", async () => {
    const list = await read(
      opml(`<outline text="A"><outline text="B">${feed("x")}</outline>${feed("y")}${feed("x")}</outline>${feed("z")}`),
    );
    expect(categories(list)).toEqual([["x", "B", "A"], ["y", "A"], ["z"]]);
    expect(list).toMatchObject({ planetName: "Planet", skipped: [] });
  });

  test.each([">", "></outline>"])("feeds that end in %s stay in their folder", async (end) => {
    const list = await read(opml(`<outline text="A">${feed("x", end)}${feed("y", end)}</outline>${feed("z", end)}`));
    expect(categories(list)).toEqual([["x", "A"], ["y", "A"], ["z"]]);
  });

  test("unescaped quotes, ampersands and markup in attributes are read", async () => {
    const outline = `<outline TEXT="The "R&D" log" description="By <a href="/x" rel="me">us</a>" XMLURL='feed://x.example/?a=1&b=2'/>`;
    expect((await read(opml(outline))).blogs).toMatchObject([
      { name: 'The "R&D" log', description: "By us", feedUrl: "http://x.example/?a=1&b=2" },
    ]);
  });

  test("what cannot be added is listed with its reason", async () => {
    const others = '<outline text="a"/><outline xmlUrl="file:///a"/><outline xmlUrl="https://me:secret@x.example/"/>';
    const { blogs, skipped } = await read(opml(`${feed("x")}${feed("x")}<!-- ${feed("y")} -->${others}`));
    expect(blogs).toHaveLength(1);
    expect(JSON.stringify(skipped)).toMatch(/more than once.*no feed address.*not an http.*password/);
    expect(JSON.stringify(skipped)).not.toContain("secret");
  });
});

const VENUS = `[Planet]
name = Planet Café
link = https://planet.example/sub
cache_directory = cache
template_files = a.tmpl
  b.tmpl
[DEFAULT]
exclude = (?i)advert
[a.tmpl]
days_per_page = 2
# [https://old.example/feed]
[https://x.example/feed?tag[]=1]
name: Zoë
  Müller ; joined in May
face = heads/zoe.png
filter = \\b([Pp]ython|C\\+\\+)\\b
[https://y.example/feed]
exclude = news(?!letter)
`;

describe("Venus", () => {
  test("a bare file name of a face lies under images/", async () => {
    const ini = "[Planet]\nlink = https://planet.example/\n[https://a.example/feed]\nface = a.png";
    expect((await read(ini)).blogs[0].faceUrl).toBe("https://planet.example/images/a.png");
  });

  test("names, faces, filters and defaults are carried over", async () => {
    const { blogs, planetName, skipped } = await read(VENUS);
    expect([planetName, skipped, blogs.length]).toEqual(["Planet Café", [], 2]);
    expect(blogs[0]).toMatchObject({ name: "Zoë Müller", faceUrl: "https://planet.example/sub/heads/zoe.png" });
    expect(blogs[0].filters.map(({ effect, value }) => `${effect} ${value}`)).toEqual([
      "require \\b([Pp]ython|C\\+\\+)\\b",
      "exclude (?i)advert",
    ]);
  });

  test("settings and patterns with no equivalent are listed", async () => {
    const { blogs, ignored } = await read(VENUS);
    expect(blogs[1]).toMatchObject({ filters: [], handPicked: true });
    expect(ignored.map(({ entry }) => entry)).toEqual([
      "cache_directory",
      "template_files",
      "[a.tmpl]",
      "https://y.example/feed",
      "https://old.example/feed",
    ]);
  });

  test.each(["utf-16le", "utf-16be", "windows-1252"])(
    "a file in %s with Windows line ends reads the same",
    async (charset) => {
      expect((await readMemberList(iconv.encode(VENUS.replaceAll("\n", "\r\n"), charset))).blogs).toEqual(
        (await read(VENUS)).blogs,
      );
    },
  );
});

test("in Pluto's INI, indentation is not continuation", async () => {
  const list = await read(
    "title = P\n[x]\ntitle = C# notes\n    feed: https://x.example/feed\n  location = de\n  includes = a|b c\n[y]\n",
  );
  expect(list.blogs).toMatchObject([{ name: "C# notes", language: "de", filters: [{ value: "(?i)a|b c" }] }]);
  expect(list.skipped).toEqual([{ entry: "y", reason: "It has no feed address." }]);
});

test.each([
  ["", "empty"],
  ["[core]\nbare = true", "not a list"],
  ["<rss><channel/></rss>", "one feed"],
  [`<opml><body>${feed("x")}`, "breaks off"],
])("%j is refused", (text, cause) => expect(read(text)).rejects.toThrow(cause));

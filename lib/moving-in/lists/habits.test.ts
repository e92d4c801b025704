import { expect, test } from "vitest";
import { readMemberList } from "./read-list";

const [A, B] = ["https://ash.example/feed.xml", "https://box.example/?feed=rss2"];
const blogsIn = async (text) => (await readMemberList(Buffer.from(text))).blogs;
const each = (entry) => JSON.stringify([entry("Ash", A), entry("Box", B)]);

test.each(
  Object.entries({
    "a feed under blog, beside a profile": each((name, feed) => ({
      name,
      code: "https://git.example/",
      blog: { feed },
    })),
    "a feed among links": each((name, rss) => ({ name, links: { rss, chat: "https://chat.example/" } })),
    "links with types": each((name, url) => ({
      name,
      links: [
        { type: "site", url: "https://site.example/" },
        { type: "rss", url },
      ],
    })),
    "a feed for each language": each((name, en) => ({ name, feeds: { en } })),
    "Django's dump": each((title, feed_url) => ({ model: "feed", pk: 1, fields: { title, feed_url } })),
    "a reader's stream ids": each((title, feed) => ({ id: `feed/${feed}`, title, website: "https://site.example/" })),
    "first names": each((first_name, feed) => ({ first_name, feed })),
    "Perlanet's own feed": `self_link: https://p.example/atom.xml\nfeeds:\n- {title: Ash, url: "${A}"}\n- {title: Box, url: "${B}"}`,
    "TOML headed by addresses": `["${A}"]\nname = "Ash"\n["${B}"]\nname = "Box"`,
    "Markdown's links": `# Blogs\n- [Ash](https://ash.example/) ([feed](${A}))\n- [Box](${B})`,
    "a Markdown table": `| Name | Feed |\n|---|---|\n| Ash | ${A} |\n| Box | <${B}> |`,
  }),
)("members are found with %s", async (_, text) => {
  expect(await blogsIn(text)).toMatchObject([
    { name: "Ash", feedUrl: A, categories: [], paused: false },
    { name: "Box", feedUrl: B, categories: [], paused: false },
  ]);
});

test.each([
  `${A},1\n${B},0`,
  `# name,feed,active\nAsh,${A},1\nBox,${B},0`,
  `- feed: ${A}\n- feed: ${B}\n  published: false`,
  `- feed: ${A}\n  draft: 0\n- feed: ${B}\n  draft: 1`,
])("only the second member is paused in %j", async (text) => {
  expect((await blogsIn(text)).map(({ paused }) => paused)).toEqual([false, true]);
});

test("a column that counts the rows pauses nobody", async () => {
  const blogs = await blogsIn(`0,${A}\n1,${B}\n2,https://cob.example/rss`);
  expect(blogs.map(({ paused }) => paused)).toEqual([false, false, false]);
});

test("a name that looks like a number keeps its spelling", async () => {
  expect(await blogsIn(`- name: 007\n  feed: ${A}`)).toMatchObject([{ name: "007" }]);
});

test("a filter of Venus's may name another setting", async () => {
  const [blog] = await blogsIn(`[DEFAULT]\nwords = (oak|elm)\n[${A}]\nfilter = %(words)s`);
  expect(blog.filters).toEqual([{ effect: "require", field: "pattern", value: "(oak|elm)" }]);
});

test("a part that is not taken for members is named, though its addresses look like no feeds", async () => {
  const { ignored } = await readMemberList(Buffer.from(`feeds:\n- ${A}\nmore:\n- https://cob.example/latest`));
  expect(ignored.map(({ entry }) => entry)).toEqual(["more"]);
});

import { expect, test } from "vitest";
import { db } from "@/db/client";
import { listings, posts } from "@/db/schema";
import { Forbidden } from "@/lib/base/permissions";
import { changeFullText, fullTextStatus, previewFullText } from "@/lib/membership/edit-full-text";
import { entry, makeBlog, makeSite, river, unhurried } from "@/test/blogs";
import { useDatabase } from "@/test/database";
import { makeUser } from "@/test/people";
import { worded } from "@/test/wording";
import { fetchFullTexts } from "./full-text";
import { recleanPosts } from "./reclean";

useDatabase();

const SUMMARY = "<p>How the kiln was built.</p>";
const PROSE = `<p>${"The arch took two hundred bricks, and each was cut by hand. ".repeat(6).trim()}</p>`.repeat(3);
const page = (body) => ({
  headers: { "content-type": "text/html" },
  body: `<!doctype html><title>Kiln</title><nav><a href="/">Site menu</a></nav><main>${body}</main><footer>Site foot</footer>`,
});
const ARTICLE = page(`<article>${PROSE}<p onclick="x()"><img src="arch.png"><script>x()</script></p></article>`);

async function summaryBlog(reply = ARTICLE) {
  const owner = await makeUser();
  const blog = await makeBlog("Blog", undefined, { ownerId: owner.id });
  const post = entry("Kiln", 1, { id: null, link: blog.site.serve("/posts/kiln", reply), body: SUMMARY });
  await blog.publish([post]);
  const work = async () => {
    await fetchFullTexts(unhurried);
    await recleanPosts(unhurried);
    return (await river())[0].html;
  };
  return {
    ...{ owner, blog, post, work },
    change: (change) => changeFullText(owner, { id: blog.id, change, reason: "" }).then(work),
    visits: () => blog.site.requests.filter(({ path }) => path === "/posts/kiln").length,
  };
}

// The article can show a language that the summary was too short for.
const butLanguage = (found) => found.map(({ language, detectedLanguage, ...rest }) => rest);
const rows = () => Promise.all([posts, listings].map((table) => db().select().from(table).then(butLanguage)));

test("the article replaces the summary, cleaned and once, and nothing else about the post changes", async () => {
  const { blog, work, change, visits } = await summaryBlog();
  const before = await rows();
  expect([await work(), visits()]).toEqual([SUMMARY, 0]);
  const html = await change("on");
  expect(html).toContain(PROSE);
  expect(html).toContain(`src="${blog.site.origin}/posts/arch.png"`);
  expect(html).not.toMatch(/Site menu|Site foot|x\(\)/);
  expect([await work(), visits(), await rows()]).toEqual([html, 1, before]);
  expect([await change("off"), await rows()]).toEqual([SUMMARY, before]);
});

test("the article outlasts an edit of the summary, until the feed gives more", async () => {
  const { blog, post, work, change, visits } = await summaryBlog();
  const html = await change("on");
  await blog.publish([{ ...post, body: "<p>How the old kiln was built.</p>" }]);
  expect([await work(), visits()]).toEqual([html, 1]);
  await blog.publish([{ ...post, body: PROSE + PROSE }]);
  expect(await work()).toBe(PROSE + PROSE);
});

test.each([
  ["is missing", { status: 404 }, /answered 404/],
  ["is a file", { headers: { "content-type": "application/pdf" }, body: "%PDF" }, /not a web page/],
  ["is empty", { body: "<title>Kiln</title><script>draw()</script>" }, /No article/],
  ["is as short", page("<p>The kiln.</p>"), /no more text/],
  ["asks for consent", { body: `<p>${"We value your privacy, so accept our cookies. ".repeat(20)}</p>` }, /neither/],
])("when the page %s the summary stays, and its owner is told and can try again", async (_name, reply, problem) => {
  const { owner, blog, work, change, visits } = await summaryBlog(reply);
  expect([await change("on"), await work(), visits()]).toEqual([SUMMARY, SUMMARY, 1]);
  expect(worded(await fullTextStatus(owner, blog.id)).latestFailures).toMatchObject([
    { problem: expect.stringMatching(problem) },
  ]);
  blog.site.serve("/posts/kiln", ARTICLE);
  expect(await change("retry")).toContain(PROSE);
});

test.each([
  ["User-agent: *\nDisallow: /posts/", 0],
  ["\ufeffuser-agent: ORRERY\r\ndisallow: /*kiln$\r\n\r\nUser-agent: *\r\nAllow: /", 0],
  [{ status: 503 }, 0],
  ["User-agent: *\nDisallow: /\n\nUser-agent: Orrery\nAllow: /", 1],
  [{ status: 403 }, 1],
])("robots.txt is honoured (%#)", async (robots, expected) => {
  const { blog, change, visits } = await summaryBlog();
  blog.site.serve("/robots.txt", robots);
  expect([(await change("on")).includes(PROSE), visits()]).toEqual([expected === 1, expected]);
});

test("another site's article, or a page that several posts share, is not taken", async () => {
  const { blog, post, change } = await summaryBlog();
  const elsewhere = (await makeSite("127.0.0.2")).serve("/kiln", ARTICLE);
  const others = [`${post.link}#later`, elsewhere].map((link, age) =>
    entry("Kiln", age + 2, { id: link, link, body: `<p>${age}</p>` }),
  );
  await blog.publish([post, ...others]);
  await change("on");
  expect((await river()).map(({ html }) => html)).toEqual([SUMMARY, "<p>0</p>", "<p>1</p>"]);
});

test("a preview stores nothing, and is for the owner or a moderator", async () => {
  const { owner, blog, work } = await summaryBlog();
  expect(await previewFullText(owner, blog.id)).toMatchObject([{ html: expect.stringContaining(PROSE) }]);
  expect(await work()).toBe(SUMMARY);
  const stranger = await makeUser();
  await expect(previewFullText(stranger, blog.id)).rejects.toThrow(Forbidden);
  await expect(changeFullText(stranger, { id: blog.id, change: "on", reason: "" })).rejects.toThrow(Forbidden);
});

import { expect, test } from "vitest";
import { askForOlderPosts } from "@/lib/membership/ask-for-older-posts";
import { entry, feedXml, makeBlog, postTitled, titles, unhurried } from "@/test/blogs";
import { useDatabase } from "@/test/database";
import { makeUser } from "@/test/people";
import { worded } from "@/test/wording";
import { fetchOlderPosts } from "./older-posts";

useDatabase();

const [LIVE, OLD, OLDEST] = [entry("Live", 1), entry("Old", 100), entry("Oldest", 200)];
const link = (rel, href) => ({ extra: `<atom:link rel="${rel}" href="${href}"/>` });
const WORDPRESS = { extra: "<generator>https://wordpress.org/?v=6.4</generator>" };
const json = ({ id, title, date }, next_url?) =>
  JSON.stringify({
    version: "https://jsonfeed.org/version/1.1",
    next_url,
    items: [{ id, title, date_published: date }],
  });

async function blogServing(pages, columns = {}) {
  const owner = await makeUser();
  const blog = await makeBlog("Kiln", undefined, { ownerId: owner.id, ...columns });
  await blog.answer(pages["/feed"]);
  blog.site.reset();
  for (const [path, reply] of Object.entries(pages)) blog.site.serve(path, reply);
  const ask = async (actor = owner) => {
    await askForOlderPosts(actor, { id: blog.id, reason: "" });
    await fetchOlderPosts(unhurried, 0);
  };
  return { ...blog, ask, paths: () => blog.site.requests.map(({ path }) => path) };
}

test.each([
  [
    "archives",
    {
      "/feed": feedXml([LIVE], link("prev-archive", "/2")),
      "/2": feedXml([OLD], link("prev-archive", "/3")),
      "/3": feedXml([OLDEST]),
    },
  ],
  [
    "Blogger's pages",
    {
      "/feed": feedXml([LIVE], link("next", "/p?start-index=2&amp;max-results=1")),
      "/p?start-index=2&max-results=1": feedXml([OLD, OLDEST]),
    },
  ],
  ["JSON Feed's pages", { "/feed": json(LIVE, "/2"), "/2": json(OLD, "/3"), "/3": json(OLDEST) }],
  [
    "WordPress's pages",
    {
      "/feed": feedXml([LIVE], WORDPRESS),
      "/feed?paged=2": feedXml([OLD], WORDPRESS),
      "/feed?paged=3": feedXml([OLDEST], WORDPRESS),
      "/feed?paged=4": { status: 404 },
    },
  ],
])("%s are followed to their end, once", async (_, pages) => {
  const blog = await blogServing(pages);
  await blog.ask();
  expect(await titles()).toEqual(["Live", "Old", "Oldest"]);
  expect(await postTitled("Old")).toMatchObject({ importedFrom: "older-pages", backCatalogue: true, isNews: false });
  await expect(blog.ask()).rejects.toThrow("already");
  expect(blog.paths()).toEqual(Object.keys(pages));
});

test("a server that ignores the page is asked no further, and its newest post is left to the refresh", async () => {
  const blog = await blogServing({ "/feed": feedXml([LIVE], WORDPRESS) });
  blog.site.serve("/feed", feedXml([entry("Fresh", 0), LIVE], WORDPRESS));
  await blog.ask();
  expect([blog.paths(), await titles()]).toEqual([["/feed", "/feed?paged=2"], ["Live"]]);
});

test("a failed page stops it, and going on starts there, but not before the server allows", async () => {
  const blog = await blogServing({ "/feed": feedXml([LIVE], link("next", "/2")), "/2": { status: 500 } });
  await blog.ask();
  expect(worded((await blog.row()).olderPosts.note)).toContain("500");
  blog.site.serve("/2", feedXml([OLD], link("next", "/3")));
  blog.site.serve("/3", { status: 429, headers: { "retry-after": "3600" } });
  await blog.ask();
  await blog.ask();
  expect([blog.paths(), await titles()]).toEqual([
    ["/feed", "/2", "/2", "/3"],
    ["Live", "Old"],
  ]);
});

test("a stranger cannot ask, and nobody can go round hand-picking", async () => {
  const blog = await blogServing({ "/feed": feedXml([LIVE]) }, { handPickedBy: "moderator" });
  await expect(blog.ask(await makeUser())).rejects.toThrow("Only the blog’s owner");
  await expect(blog.ask()).rejects.toThrow("picked by hand");
});

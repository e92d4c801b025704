import { expect, test } from "vitest";
import { daysAgo, entry, feedXml, makeBlog, refreshAll, titles } from "@/test/blogs";
import { useDatabase } from "@/test/database";
import { worded } from "@/test/wording";

useDatabase();

const [old, fresh, newest] = [entry("Old", 9), entry("Fresh", 2), entry("Newest", 1)];
const isConditional = ({ headers }) => "if-none-match" in headers || "if-modified-since" in headers;
const askedConditionally = (blog) => isConditional(blog.site.requests.at(-1));

/** Serves the feed under validators that never change, and refreshes as the timer would. */
function publishFrozen(blog, entries, headers, channel?) {
  blog.site.serve("/feed", (request, response) =>
    response.writeHead(isConditional(request) ? 304 : 200, headers).end(feedXml(entries, channel)),
  );
  return refreshAll();
}

test.each([{ etag: '"frozen"' }, { "last-modified": daysAgo(0).toUTCString() }])(
  "a host that is stuck on %o is found out within a day, and remembered",
  async (headers) => {
    const blog = await makeBlog("Blog");
    await publishFrozen(blog, [old], headers);
    await blog.set({ fullFetchAt: daysAgo(0.9) });
    await publishFrozen(blog, [fresh, old], headers);
    expect(await titles()).toEqual(["Old"]);
    await blog.set({ fullFetchAt: daysAgo(1.1) });
    await refreshAll();
    await publishFrozen(blog, [newest, fresh, old], headers);
    expect(await titles()).toEqual(["Newest", "Fresh", "Old"]);
    await blog.set({ staleValidatorsAt: daysAgo(91) });
    await refreshAll();
    expect(askedConditionally(blog)).toBe(true);
  },
);

test("“Check now” sends no validators, and what it finds holds for that host alone", async () => {
  const [blog, neighbour] = [await makeBlog("Blog"), await makeBlog("Neighbour")];
  const stranger = await makeBlog("Stranger", null, { host: "127.0.0.2" });
  for (const each of [blog, neighbour, stranger]) await publishFrozen(each, [old], { etag: "x" });
  await blog.answer({ body: feedXml([fresh, old]), headers: { etag: "x" } });
  expect(askedConditionally(blog)).toBe(false);
  await refreshAll();
  expect([blog, neighbour, stranger].map(askedConditionally)).toEqual([false, false, true]);
});

test.each([
  ["nothing changed", [old], "x", undefined],
  ["only the feed's wrapping changed", [old], "x", { extra: "<ttl>5</ttl>" }],
  ["the ETag changed with the posts", [fresh, old], "y", undefined],
])("after the daily whole fetch, a host is still trusted if %s", async (_, entries, etag, channel) => {
  const blog = await makeBlog("Blog");
  await publishFrozen(blog, [old], { etag: "x" });
  await blog.set({ fullFetchAt: daysAgo(2) });
  await publishFrozen(blog, entries, { etag }, channel);
  expect(askedConditionally(blog)).toBe(false);
  await refreshAll();
  expect(askedConditionally(blog)).toBe(true);
});

test.each([
  ["in the future", daysAgo(-30).toUTCString()],
  ["a stand-in", new Date(1000).toUTCString()],
  ["older than the newest post", daysAgo(20).toUTCString()],
  ["no date", "whenever"],
])("a Last-Modified that is %s is never sent back", async (_, date) => {
  const blog = await makeBlog("Blog");
  for (const entries of [[old], [old], [fresh, old]]) await publishFrozen(blog, entries, { "last-modified": date });
  expect(await titles()).toEqual(["Fresh", "Old"]);
});

test("a 304 that nobody asked for is a failure", async () => {
  const blog = await makeBlog("Blog", [old]);
  expect(worded((await blog.answer({ status: 304 })).failures)).toMatchObject([
    { message: expect.stringContaining("304") },
  ]);
});

test("a page that refreshes to the feed is not sent the feed's validators", async () => {
  const blog = await makeBlog("Blog");
  blog.site.serve("/feed", (request, response) =>
    response.writeHead(isConditional(request) ? 304 : 200).end('<meta http-equiv="refresh" content="0;url=/new">'),
  );
  for (const entries of [[old], [fresh, old], [newest, fresh, old]]) {
    blog.site.serve("/new", { body: feedXml(entries), headers: { etag: `"${entries.length}"` } });
    await refreshAll();
  }
  expect(await titles()).toEqual(["Newest", "Fresh", "Old"]);
  expect((await blog.row()).feedUrl).toBe(`${blog.site.origin}/new`);
});

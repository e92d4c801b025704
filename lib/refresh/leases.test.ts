import { randomUUID } from "node:crypto";
import { sql } from "drizzle-orm";
import { expect, test, vi } from "vitest";
import { daysAgo, entry, feedXml, makeBlog, refreshAll, titles } from "@/test/blogs";
import { useDatabase } from "@/test/database";
import { overlap } from "@/test/overlap";
import { leaseBlogs, renewLeases } from "./leases";
import { refreshBlog } from "./refresh-blog";
import { refreshBlogs } from "./refresh-blogs";

useDatabase();

const lease = () => leaseBlogs(randomUUID(), sql`true`, 10);
const eventually = (check) => vi.waitFor(check, { timeout: 30_000 });

async function waitingBlog(name, columns?) {
  const blog = await makeBlog(name, null, columns);
  blog.site.serve("/feed", feedXml([entry(name)]));
  return blog;
}

test("all machines together lease two blogs of a host", async () => {
  for (const name of ["A", "B", "C"]) await waitingBlog(name);
  await waitingBlog("D", { host: "127.0.0.2" });
  const machines = [sql`name < 'C'`, sql`name >= 'C'`].map((wanted) => () => leaseBlogs(randomUUID(), wanted, 10));
  const leases = (await overlap("select from blogs for update", machines)).flat();
  expect(leases.map(({ blog }) => blog.feedHost).sort()).toEqual(["127.0.0.1", "127.0.0.1", "127.0.0.2"]);
});

test("refreshes that run at once fetch each feed once", async () => {
  const members = await Promise.all(["A", "B", "C", "D", "E"].map((name) => waitingBlog(name)));
  await Promise.all([1, 2, 3].map(() => refreshBlogs({ which: "due" })));
  expect(members.map(({ site }) => site.requests.length)).toEqual([1, 1, 1, 1, 1]);
  expect(await titles()).toHaveLength(5);
});

test("a lapsed lease is taken over, and its first holder can store nothing", async () => {
  const blog = await waitingBlog("Blog");
  const [lapsed] = await lease();
  expect(await lease()).toEqual([]);
  await blog.set({ leaseUntil: daysAgo(1) });
  await refreshAll();
  blog.site.serve("/feed", feedXml([entry("Stale")]));
  expect(await refreshBlog(lapsed, undefined)).toBeNull();
  expect(await titles()).toEqual(["Blog"]);
});

test("a renewed lease does not lapse, and one that its holder is done with does", async () => {
  const [inHand, undone] = [await waitingBlog("In hand"), await waitingBlog("Undone by a crash")];
  const [{ id }] = await lease();
  for (const blog of [inHand, undone]) await blog.set({ leaseUntil: daysAgo(1) });
  await renewLeases(id, [inHand.id]);
  expect(await lease()).toMatchObject([{ blog: { id: undone.id } }]);
});

test("a blog that is paused while its feed is on the way stores nothing", async () => {
  const blog = await waitingBlog("Blog");
  const [held] = await lease();
  await blog.set({ state: "paused" });
  await refreshBlog(held, undefined);
  expect(await titles()).toEqual([]);
});

test("a feed that hangs or is broken holds up no other, and stopping leaves it for later", async () => {
  const [hanging, broken] = [await makeBlog("Hanging"), await makeBlog("Broken")];
  hanging.site.serve("/feed", () => {});
  broken.site.serve("/feed", Buffer.from([0, 255, 1]));
  for (const name of ["A", "B"]) await waitingBlog(name);
  const stop = new AbortController();
  const refresh = refreshBlogs({ which: "due", signal: stop.signal });
  await eventually(async () => expect(await titles()).toHaveLength(2));
  stop.abort();
  expect(await refresh).toMatchObject({ checked: 3, remaining: 1, failures: [{ name: "Broken" }] });
  expect(await hanging.row()).toMatchObject({ leaseId: null, failures: 0 });
});

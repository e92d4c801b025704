import { expect, test } from "vitest";
import { db } from "@/db/client";
import { planet } from "@/db/schema";
import { inEnglish } from "@/lib/base/messages/translator";
import { fetchHistory } from "@/lib/blogs/fetch-history";
import { expireOldPosts } from "@/lib/posts/retention";
import { probeMissingPosts } from "@/lib/refresh/withdrawals";
import { entry, feedXml, makeBlog, postTitled, river, unhurried } from "@/test/blogs";
import { useDatabase } from "@/test/database";
import { makeUser } from "@/test/people";
import { changeState } from "./blog-states";
import { explainMissingPost } from "./missing-post";
import { hidePost } from "./post-decisions";
import { listPosts } from "./post-visibility";

useDatabase();

const older = entry("Older", 90);

async function situation() {
  const [owner, moderator] = [await makeUser(), await makeUser("moderator")];
  const blog = await makeBlog("Blog", null, { ownerId: owner.id });
  const post = entry("Post", 30, { link: `${blog.site.origin}/post` });
  async function publish() {
    await blog.publish([post, older]);
    return (await postTitled("Post")).id;
  }
  return {
    owner,
    moderator,
    blog,
    post,
    publish,
    ask: (link = post.link) =>
      explainMissingPost(owner, blog.id, link, "UTC").then((answer) => ({
        ...answer,
        explanation: inEnglish(answer.explanation),
      })),
  };
}

test.each([
  ["failing", /404/, async () => {}],
  ["not-in-feed", /It was not in http.*Check now/, ({ blog }) => blog.publish([older])],
  ["failing", /failing since \d+ \w+ \d{4}.*503/, ({ blog }) => blog.answer({ status: 503 })],
  ["stopped", /owner paused/, ({ owner, blog }) => changeState(owner, blog.id, "pause", "")],
  ["stopped", /gone for good/, ({ blog }) => blog.answer({ status: 410 })],
  ["hidden", /owner hid it. Choose Show/, async ({ owner, publish }) => hidePost(owner, await publish(), "")],
  [
    "hidden",
    /moderator hid.*Reason: Ads/,
    async ({ moderator, publish }) => hidePost(moderator, await publish(), "Ads"),
  ],
  [
    "filtered",
    /Let in only posts tagged “rust”/,
    async ({ blog, publish }) => {
      await blog.set({ filters: [{ effect: "require", field: "tag", value: "rust" }] });
      await publish();
    },
  ],
  [
    "held",
    /many other posts.*Release/,
    async ({ blog, post }) => {
      await blog.publish([older]);
      await blog.publish([post, ...["A", "B", "C", "D", "E"].map((title) => entry(title, 30)), older]);
    },
  ],
  [
    "held",
    /another site/,
    async ({ blog, post }) => {
      await blog.publish([older]);
      await blog.publish([post], { title: "Casino" });
    },
  ],
  [
    "withdrawn",
    /link is dead/,
    async ({ blog, publish }) => {
      await publish();
      await blog.publish([older]);
      await probeMissingPosts(unhurried);
    },
  ],
  [
    "expired",
    /older than the planet keeps/,
    async ({ publish }) => {
      await publish();
      await db().update(planet).set({ retentionDays: 7 });
      await expireOldPosts(unhurried);
    },
  ],
  [
    "suspended",
    /blog is suspended/,
    async ({ moderator, blog, publish }) => {
      await publish();
      await changeState(moderator, blog.id, "suspend", "Spam");
    },
  ],
  [
    "duplicate",
    /through Planet, and was taken down/,
    async ({ moderator, post, publish }) => {
      await makeBlog("Planet", [post]);
      await hidePost(moderator, await publish(), "Ads");
    },
  ],
])("answers %s: %s", async (verdict, explanation, bringAbout) => {
  const made = await situation();
  await bringAbout(made);
  expect(await made.ask()).toEqual({ verdict, explanation: expect.stringMatching(explanation), path: null });
});

test("answers shown, with a link, for the address as a browser has it", async () => {
  const { post, publish, ask } = await situation();
  const id = await publish();
  const pasted = `${post.link.replace("http://", "")}/?utm_source=mail#part-2`;
  expect(await ask(pasted)).toMatchObject({ verdict: "shown", path: `/posts/${id}` });
});

test("answers duplicate, with a link to the copy that shows", async () => {
  const { post, publish, ask } = await situation();
  await makeBlog("Planet", [post]);
  const [copy] = await river();
  await publish();
  expect(await ask()).toMatchObject({ verdict: "duplicate", path: `/posts/${copy.id}` });
});

test("the answers, the posts and the fetch history are for the owner, and no stranger", async () => {
  const { owner, blog, post, publish } = await situation();
  await publish();
  expect((await listPosts(owner, blog.id, 1)).posts).toMatchObject([{ headline: "Post" }, { headline: "Older" }]);
  expect(await fetchHistory(owner, blog.id)).toMatchObject([{ outcome: "read" }]);
  const stranger = await makeUser();
  await expect(explainMissingPost(stranger, blog.id, post.link, "UTC")).rejects.toThrow("owner or a moderator");
  await expect(listPosts(stranger, blog.id, 1)).rejects.toThrow("owner or a moderator");
  await expect(fetchHistory(stranger, blog.id)).rejects.toThrow("owner or a moderator");
});

test.each([
  ["its own address", ({ link }) => ({ status: 302, headers: { location: link } })],
  ["a page that names it", ({ link }) => `<html><head><link rel="canonical" href="${link}"></head></html>`],
])("a post that the live feed has is brought in, from a link that leads to %s", async (_name, reply) => {
  const { blog, post, ask } = await situation();
  await blog.publish([older]);
  blog.site.serve("/post", "<html></html>");
  blog.site.serve("/feed", feedXml([post, older]));
  const answer = await ask(blog.site.serve("/short", reply(post)));
  expect(answer).toMatchObject({ verdict: "shown", explanation: expect.stringContaining("brought in") });
});

test("past the limit of Check now, the feed is left alone and the answer says so", async () => {
  const { blog, ask } = await situation();
  blog.site.serve("/feed", feedXml([older]));
  for (let asked = 0; asked < 3; asked++) await ask();
  expect((await ask()).explanation).toMatch(/from the last check. Too many checks/);
  expect(blog.site.requests.filter(({ path }) => path === "/feed")).toHaveLength(3);
});

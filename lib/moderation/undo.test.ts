import { describe, expect, test } from "vitest";
import { db } from "@/db/client";
import { blogs, outbox, users } from "@/db/schema";
import { setSuspended } from "@/lib/accounts/roles-and-suspension";
import { publicLog } from "@/lib/audit/moderation-log";
import { changeState } from "@/lib/membership/blog-states";
import { claimBlog } from "@/lib/membership/claiming";
import { settleHeldPosts } from "@/lib/membership/held-posts";
import { leave } from "@/lib/membership/leaving";
import { editNameAndFace } from "@/lib/membership/name-and-face";
import { proofTokens } from "@/lib/membership/ownership-proof";
import { hidePost } from "@/lib/membership/post-decisions";
import { submissionHistory } from "@/lib/membership/submission-history";
import { requestNewAddress } from "@/lib/membership/submitting";
import { followOrMute } from "@/lib/readers/edit-follows";
import { readOrSavePost } from "@/lib/readers/read-and-saved";
import { daysAgo, entry, feedXml, mailTo, makeBlog, makeSite, postTitled, refreshAll, titles } from "@/test/blogs";
import { useDatabase } from "@/test/database";
import { logged, serveIn, submitted } from "@/test/moderating";
import { makeUser } from "@/test/people";
import { setSettings } from "@/test/settings";
import { decide } from "./decisions";
import { loadInbox } from "./inbox";
import { settleNewLook } from "./new-looks";
import { reportPost, settleReports } from "./reports";
import { recentDecisions, undo } from "./undo";

useDatabase();

const known = entry("Known");

async function planet() {
  const [owner, ann, bob] = [
    await makeUser(),
    await makeUser("moderator", { name: "Ann" }),
    await makeUser("moderator", { name: "Bob" }),
  ];
  const blog = await makeBlog("Blog", [known], { ownerId: owner.id, holdThreshold: 1 });
  return { owner, ann, bob, blog };
}

// Each of these brings an item about, and gives the function that decides on it.
const request =
  (verdict) =>
  async ({ owner }) => {
    const id = await submitted(owner, serveIn(await makeSite(), "/"));
    return (actor) => decide(actor, { id, verdict, reason: "Because" });
  };
const held =
  (verdict) =>
  async ({ blog }) => {
    await blog.publish([known, entry("Old", 100), entry("Older", 200)]);
    return (actor) => settleHeldPosts(actor, { id: blog.id, verdict, throughId: 1000, posts: [], reason: "Because" });
  };
const report = (verdict) => async () => {
  const { id } = await postTitled("Known");
  await reportPost(await makeUser(), id, "Rude");
  return (actor) => settleReports(actor, { id, verdict, reason: "Because" });
};
const look =
  (verdict) =>
  async ({ owner, blog }) => {
    await editNameAndFace(owner, { id: blog.id, name: "Renamed", description: "", reason: "" });
    return (actor) => settleNewLook(actor, { id: blog.id, verdict, reason: "Because" });
  };
async function newAddress({ owner, blog }) {
  await requestNewAddress(owner, blog.id, blog.site.serve("/new", feedXml([entry("New", 0), known])));
  const [{ id }] = await submissionHistory(owner);
  return (actor) => decide(actor, { id, verdict: "approved", reason: "" });
}
async function claim({ blog }) {
  const claimant = await makeUser();
  await blog.set({ approvedUrl: blog.site.origin });
  blog.site.serve("/.well-known/orrery.txt", proofTokens(claimant).token);
  await claimBlog(claimant, blog.id);
  const [{ id }] = await submissionHistory(claimant);
  return (actor) => decide(actor, { id, verdict: "approved", reason: "" });
}

async function standing(moderator) {
  await refreshAll();
  const { name, state, ownerId, feedUrl } = blogs;
  return {
    river: await titles(),
    inbox: (await loadInbox(moderator)).counts,
    blogs: await db().select({ name, state, ownerId, feedUrl }).from(blogs),
    people: await db().select({ at: users.suspendedAt }).from(users).orderBy(users.id),
    mail: await db().$count(outbox),
  };
}

test.each([
  ["an approval", request("approved")],
  ["a rejection", request("rejected")],
  ["a request for changes", request("changes")],
  ["a new address", newAddress],
  ["a claim", claim],
  ["a release", held("release")],
  ["a discarding", held("discard")],
  ["a hiding", report("hide")],
  ["a dismissal", report("dismiss")],
  ["a kept name", look("keep")],
  ["a reverted name", look("revert")],
  [
    "a blog's suspension",
    ({ blog }) =>
      (actor) =>
        changeState(actor, blog.id, "suspend", "Because"),
  ],
  [
    "an account's suspension",
    ({ owner }) =>
      (actor) =>
        setSuspended(actor, owner.id, true, "Because"),
  ],
])(
  "%s tells a second moderator who came first, and undoing it leaves nothing and mails nobody",
  async (_, bringAbout) => {
    setSettings({ ORRERY_DECISION_MAIL_SECONDS: "600" });
    const made = await planet();
    const { ann, bob, owner } = made;
    const act = await bringAbout(made);
    const before = await standing(ann);

    const id = await act(ann);
    expect(await standing(ann)).not.toEqual(before);
    await expect(act(bob)).rejects.toMatchObject({ entryId: id, message: expect.stringMatching(/^Ann .* UTC/) });
    await expect(undo(owner, id, "")).rejects.toThrow("not yours");

    await undo(bob, id, "A slip");
    expect(await standing(ann)).toEqual(before);
    expect((await recentDecisions(ann, null)).decisions).toMatchObject([{ id, actor: "Ann", undone: true }]);
    await expect(undo(ann, id, "")).rejects.toThrow(/^Bob /);
    expect(await act(bob)).toBeGreaterThan(id);
  },
);

test("the log gains an entry and loses none, and whoever was mailed hears of the undoing", async () => {
  const made = await planet();
  await undo(made.bob, await (await request("approved")(made))(made.ann), "");
  expect(await logged()).toEqual(["Ann approved Notes", "Bob undid the approval of Notes"]);
  expect((await mailTo(made.owner)).map(({ subject }) => subject)).toEqual([
    "Your submission of Notes was approved",
    "Your submission of Notes is waiting again",
  ]);
});

test("the log says how many held posts were settled, and why", async () => {
  const made = await planet();
  await (await held("discard")(made))(made.ann);
  expect(await logged()).toEqual(["Ann discarded 2 held posts of Blog"]);
  expect((await publicLog(null)).entries).toMatchObject([{ holdCauses: ["flood"], reason: "Because" }]);
});

test("an owner undoes their own decision, but not once a moderator has decided after it", async () => {
  const { owner, ann } = await planet();
  const { id } = await postTitled("Known");
  await undo(owner, await hidePost(owner, id, ""), "");
  expect([await titles(), await logged()]).toEqual([["Known"], []]);
  const own = await hidePost(owner, id, "");
  await hidePost(ann, id, "Off topic");
  await expect(undo(owner, own, "")).rejects.toThrow("Ann hid a post");
});

test("a rejection is not undone once the blog has been submitted again", async () => {
  const { owner, ann } = await planet();
  const feedUrl = serveIn(await makeSite(), "/");
  const rejection = await decide(ann, { id: await submitted(owner, feedUrl), verdict: "rejected", reason: "No" });
  await submitted(owner, feedUrl);
  await expect(undo(ann, rejection, "")).rejects.toThrow("submitted again");
});

describe("nobody decides on what they did not see", () => {
  test("a feed that was swapped after its preview", async () => {
    const [{ owner, ann }, site] = [await planet(), await makeSite()];
    const id = await submitted(owner, serveIn(site, "/"));
    site.serve("/feed.xml", feedXml([entry("Win big")], { site: "" }));
    await expect(decide(ann, { id, verdict: "approved", reason: "" })).rejects.toThrow(
      "changed while you were looking",
    );
    expect((await loadInbox(ann)).join).toMatchObject([{ request: { preview: { posts: [{ title: "Win big" }] } } }]);
  });

  test("an address that was replaced by another", async () => {
    const made = await planet();
    const approve = await newAddress(made);
    await requestNewAddress(made.owner, made.blog.id, serveIn(made.blog.site, "/other/"));
    await expect(approve(made.ann)).rejects.toThrow("changed while you were looking");
  });

  test("a report or a name that came after the page was loaded", async () => {
    const made = await planet();
    await report("dismiss")();
    await look("keep")(made);
    const stale = { reason: "", seenAt: daysAgo(1) };
    const { id } = await postTitled("Known");
    await expect(settleReports(made.ann, { id, verdict: "dismiss", ...stale })).rejects.toThrow("changed while");
    await expect(settleNewLook(made.ann, { id: made.blog.id, verdict: "keep", ...stale })).rejects.toThrow(
      "changed while",
    );
  });
});

test("undoing a new address retires again the blog that it brought back", async () => {
  const made = await planet();
  const { ann, blog } = made;
  await changeState(ann, blog.id, "retire", "Gone quiet");
  const approve = await newAddress(made);
  await undo(ann, await approve(ann), "");
  expect(await blog.row()).toMatchObject({ state: "retired", stateBy: "moderator", stateReason: "Gone quiet" });

  const id = await approve(ann);
  await changeState(ann, blog.id, "suspend", "Spam");
  await undo(ann, id, "");
  expect(await blog.row()).toMatchObject({ state: "suspended" });
});

describe("undoing an approval", () => {
  async function approved() {
    const [owner, ann] = [await makeUser(), await makeUser("moderator")];
    const id = await (await request("approved")({ owner }))(ann);
    await refreshAll();
    const [blog] = await db().select().from(blogs);
    return { owner, ann, id, blog };
  }

  test("says what readers would lose, and goes ahead only with a reason", async () => {
    const { ann, id, blog } = await approved();
    const reader = await makeUser();
    await followOrMute(reader, { kind: "blog", name: String(blog.id) }, "follow");
    await readOrSavePost(reader, (await postTitled("Post")).id, "save");
    await expect(undo(ann, id, "")).rejects.toThrow(/1 follower and 1 saved post/);
    expect(await titles()).toEqual(["Post"]);
    await undo(ann, id, "Not ours");
    expect(await titles()).toEqual([]);
  });

  test("does not submit again a blog whose owner has left", async () => {
    const { owner, ann, id, blog } = await approved();
    await leave(owner, blog.id, "keep");
    await expect(undo(ann, id, "")).rejects.toThrow(/has left/);
    expect((await loadInbox(ann)).join).toEqual([]);
  });
});

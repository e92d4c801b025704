import { expect, test } from "vitest";
import { decide } from "@/lib/moderation/decisions";
import { entry, feedXml, mailTo, makeBlog } from "@/test/blogs";
import { useDatabase } from "@/test/database";
import { makeUser } from "@/test/people";
import { claimBlog, publicProfile } from "./claiming";
import { proofTokens } from "./ownership-proof";
import { submissionHistory } from "./submission-history";
import { requestNewAddress } from "./submitting";

useDatabase();

const FILE = "/.well-known/orrery.txt";
const page = (head, body = "") => `<!doctype html><html><head>${head}</head><body>${body}</body></html>`;
const me = (name, { profileUrl }) => `<${name} rel="me" href="${profileUrl}"/>`;
const meta = ({ metaName, token }) => `<meta name="${metaName}" content="${token}">`;
const described = ({ token }) => feedXml([], { site: "", extra: `<description>Mine ${token}</description>` });

async function marked(path, mark, columns?) {
  const [actor, blog] = [await makeUser(), await makeBlog("Blog", [], columns)];
  await blog.set({ approvedUrl: blog.site.origin });
  blog.site.serve(path, mark(proofTokens(actor)));
  return { actor, blog };
}

test.each([
  ["a rel=me link in the head", "/", (marks) => page(me("link", marks))],
  ["a token in the head", "/", (marks) => page(meta(marks))],
  ["a rel=me link in the feed", "/feed", (marks) => feedXml([], { extra: me("atom:link", marks) })],
  ["a token in the feed's description", "/feed", described],
  ["the well-known file", FILE, ({ token }) => `other\r\n${token}\r\n`],
  ["the well-known file in UTF-16", FILE, ({ token }) => Buffer.from(`\ufeff${token}\r\n`, "utf16le")],
])("%s proves an imported blog, for that person alone", async (_name, path, mark) => {
  const { actor, blog } = await marked(path, mark);
  await expect(claimBlog(await makeUser(), blog.id)).rejects.toThrow("No proof");
  expect(await publicProfile(actor.publicId)).toBeNull();
  expect(await claimBlog(actor, blog.id)).toBe("proven");
  expect(await publicProfile(actor.publicId)).toMatchObject({ blogs: [{ name: "Blog" }] });
});

test.each([
  ["a link in the page's body", "/", (marks) => page("", me("a", marks) + me("link", marks))],
  ["a tag in the page's body", "/", (marks) => page("", meta(marks))],
  ["a description that quotes a comment", "/", ({ token }) => page(`<meta name="description" content="${token}">`)],
  ["a post", "/feed", (marks) => feedXml([entry(marks.token, 1, { extra: me("atom:link", marks) })])],
  ["the title of a feed of comments", "/feed", ({ token }) => feedXml([], { title: `Comments by ${token}` })],
  ["a page served in place of the file", FILE, ({ token }) => page("", ` ${token} `)],
])("%s proves nothing", async (_name, path, mark) => {
  const { actor, blog } = await marked(path, mark);
  await expect(claimBlog(actor, blog.id)).rejects.toThrow("No proof");
});

test("the feed of a search for the token proves nothing", async () => {
  const { actor, blog } = await marked("/feed", described);
  await blog.set({ feedUrl: `${blog.feedUrl}?s=${proofTokens(actor).token.replace("-", "%2D")}` });
  await expect(claimBlog(actor, blog.id)).rejects.toThrow("No proof");
});

test.each([{ flagReason: "Another site." }, { state: "suspended" }])("a claim waits when %o", async (columns) => {
  const { actor, blog } = await marked("/feed", described, columns);
  expect(await claimBlog(actor, blog.id)).toBe("waiting");
  expect((await blog.row()).ownerId).toBeNull();
});

test("a claim on an owned blog goes to a moderator, and the former owner keeps no say", async () => {
  const former = await makeUser();
  const { actor, blog } = await marked("/feed", described, { ownerId: former.id });
  await requestNewAddress(former, blog.id, blog.site.serve("/other", feedXml([], { site: "" })));
  for (let asked = 0; asked < 2; asked++) expect(await claimBlog(actor, blog.id)).toBe("waiting");
  expect((await blog.row()).ownerId).toBe(former.id);

  const claims = await submissionHistory(actor);
  expect(claims).toHaveLength(1);
  await decide(await makeUser("moderator"), { id: claims[0].id, verdict: "approved", reason: "" });
  expect((await blog.row()).ownerId).toBe(actor.id);
  expect(await submissionHistory(former)).toEqual([]);
  expect(await mailTo(former)).toMatchObject([{ subject: "Blog has a new owner" }]);
});

import { expect, test } from "vitest";
import { db } from "@/db/client";
import { indexedPosts, listings, packedBodies, planet, posts } from "@/db/schema";
import { parseInput } from "@/lib/base/fields";
import { correctPostLanguage, fixBlogLanguage, languageChoiceSchema } from "@/lib/membership/edit-language";
import { readerOf, saveLanguages } from "@/lib/readers/preferences";
import { timelineOf } from "@/lib/readers/timeline";
import { recleanPosts } from "@/lib/refresh/reclean";
import { planetLanguages } from "@/lib/rivers/languages";
import { indexPosts } from "@/lib/search/indexing";
import { search, searchSchema } from "@/lib/search/search";
import { serveFeed } from "@/lib/syndication/feeds";
import { entry, makeBlog, makeCategory, postTitled, river, titles, unhurried } from "@/test/blogs";
import { useDatabase } from "@/test/database";
import { makeUser } from "@/test/people";
import { PROSE } from "@/test/prose";

useDatabase();

/** The title is a number, which says nothing of the language, and is also the post's age. */
const post = (number, body, language?) => entry(String(number), number, { body, language });
const languages = async () => (await river()).map(({ language }) => language);
const ENGLISH_BY_DEFAULT = { extra: "<language>en-US</language>" };

async function found(request) {
  const searcher = { actor: null, client: "127.0.0.1", timeZone: "UTC" };
  return (await search(searcher, parseInput(searchSchema, request), { size: 10 })).posts.map(({ title }) => title);
}

test("a sure detection overrules the feed, and an unsure post takes the blog's usual language", async () => {
  const blog = await makeBlog("Blog");
  const entries = [post(2, PROSE.de), post(3, `${PROSE.de} Ja.`), post(4, PROSE.en), post(5, "Foto")];
  await blog.publish(entries, ENGLISH_BY_DEFAULT);
  expect(await languages()).toEqual(["de", "de", "en-us", "de"]);
  await blog.publish([post(1, "Video"), ...entries], ENGLISH_BY_DEFAULT);
  expect(await languages()).toEqual(["de", "de", "de", "en-us", "de"]);
});

test("earlier unsure posts follow once the blog's language shows", async () => {
  const blog = await makeBlog("Blog");
  await blog.publish([post(2, "Foto")], ENGLISH_BY_DEFAULT);
  expect(await planetLanguages()).toEqual(["en"]);
  await blog.publish([post(1, PROSE.es), post(2, "Foto")], ENGLISH_BY_DEFAULT);
  expect(await planetLanguages()).toEqual(["es"]);
});

test("one sure post among many unsure ones does not speak for them", async () => {
  await makeBlog("Blog", [post(1, PROSE.es), ...[2, 3, 4, 5, 6].map((age) => post(age, `Foto ${age}`))]);
  expect(await languages()).toEqual(["es", null, null, null, null, null]);
});

test("a post's own label is believed where nothing speaks against it, and keeps its region", async () => {
  await makeBlog("Blog", [post(1, PROSE.pt, "pt-BR"), post(2, "Helo", "cy"), post(3, PROSE.id, "ms")]);
  expect(await languages()).toEqual(["pt-br", "cy", "ms"]);
});

test("the detected language tips the direction of a post that is full of Latin names", async () => {
  const blog = await makeBlog("Blog");
  await blog.publish([post(1, PROSE.he), post(2, "על Visual Studio ועל Docker")], ENGLISH_BY_DEFAULT);
  expect((await river()).map(({ language, direction }) => `${language} ${direction}`)).toEqual(["he rtl", "he rtl"]);
});

test("an owner fixes the blog's language and corrects a post's, which edits leave alone", async () => {
  const owner = await makeUser();
  const blog = await makeBlog("Blog", [post(2, PROSE.es), post(3, PROSE.de)], { ownerId: owner.id });
  const { id } = await postTitled("3");
  await correctPostLanguage(owner, { id, language: "lb", reason: "" });
  await fixBlogLanguage(owner, { id: blog.id, language: "gl", reason: "" });
  await blog.publish([post(1, PROSE.en), post(2, PROSE.es), post(3, `${PROSE.de} Ja.`)]);
  expect([await languages(), await planetLanguages()]).toEqual([
    ["gl", "gl", "lb"],
    ["gl", "lb"],
  ]);
  await fixBlogLanguage(owner, { id: blog.id, language: null, reason: "" });
  await correctPostLanguage(owner, { id, language: null, reason: "" });
  expect(await languages()).toEqual(["en", "es", "de"]);
});

test("a stranger changes no language, a moderator owes a reason, and the language must exist", async () => {
  const [stranger, moderator] = [await makeUser(), await makeUser("moderator")];
  const blog = await makeBlog("Blog", [post(1, PROSE.de)]);
  for (const [change, { id }] of [
    [fixBlogLanguage, blog],
    [correctPostLanguage, await postTitled("1")],
  ]) {
    await expect(change(stranger, { id, language: "fr", reason: "Why" })).rejects.toThrow("owner or a moderator");
    await expect(change(moderator, { id, language: "fr", reason: "" })).rejects.toThrow(/reason/i);
  }
  expect(() => parseInput(languageChoiceSchema, { id: 1, language: "xx" })).toThrow("no such language");
  expect(await languages()).toEqual(["de"]);
});

test("old posts are detected in the background, stemmed anew, and keep their place and arrival", async () => {
  await makeBlog("Blog", [post(1, PROSE.de), post(2, "Foto")]);
  await db().update(posts).set({ language: "en", statedLanguage: "en", detectedLanguage: null });
  await db().update(listings).set({ language: "en" });
  await db().update(packedBodies).set({ cleanerVersion: 1 });
  await indexPosts(unhurried);
  expect(await found({ q: "Haus" })).toEqual([]);
  const listed = () => db().select().from(listings).orderBy(listings.postId);
  const before = await listed();
  await recleanPosts(unhurried);
  expect(await listed()).toEqual(before.map((listing) => ({ ...listing, language: "de" })));
  await indexPosts(unhurried);
  expect((await db().select().from(indexedPosts)).map(({ language }) => language)).toEqual(["de", "de"]);
  expect([await found({ q: "Haus" }), (await postTitled("1")).editedAt]).toEqual([["1"], null]);
});

test("feeds, a category's feeds, search and a timeline can each be limited to a language", async () => {
  const both = await makeBlog("Both", [post(1, `${PROSE.de} Orion`), post(2, `${PROSE.en} Orion`)]);
  await makeBlog("German", [post(3, `Nun. ${PROSE.de}`)]);
  await makeBlog("Silent", [post(4, "Foto")]);
  await makeCategory("Sky", [both]);
  const feed = (kind, key?, query = "") =>
    serveFeed(new Request(`http://planet.test/${query}`), "feed.json", kind, key);
  const inFeed = async (...asked) => (await (await feed(...asked)).json()).items.map(({ title }) => title).join("");

  expect([await inFeed("languages", "de"), await inFeed("languages", "fr")]).toEqual(["13", ""]);
  expect(await inFeed("categories", "sky", "?language=de")).toBe("1");
  expect((await (await feed("categories", "sky", "?language=DE")).json()).feed_url).toMatch(/feed.json\?language=de$/);
  expect([(await feed("languages", "xx")).status, (await feed("categories", "sky", "?language=xx")).status]).toEqual([
    404, 404,
  ]);
  expect(await found({ q: "orion", language: "en" })).toEqual(["2"]);

  expect(await inFeed("planet")).toBe("1234");
  await db()
    .update(planet)
    .set({ frontLanguages: ["en"] });
  expect([await inFeed("planet"), await inFeed("languages", "all")]).toEqual(["24", "1234"]);

  const reader = await makeUser();
  await saveLanguages(reader, ["de"]);
  expect(await titles((await timelineOf(await readerOf(reader))).filter)).toEqual(["1", "3", "4"]);
});

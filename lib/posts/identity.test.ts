import { eq } from "drizzle-orm";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { db } from "@/db/client";
import { blogs, listings, postBodies, posts } from "@/db/schema";
import { daysAgo, entry, feedXml, makeBlog, river } from "@/test/blogs";
import { useDatabase } from "@/test/database";

useDatabase();

const kiln = entry("Kiln", 20, { body: "We fired the kiln to cone six and let it cool for two days." });
const glaze = entry("Glaze", 30, { body: "Grey clay takes an ash glaze better than porcelain ever does." });
const wheel = entry("Wheel", 2, { body: "A new bearing made it quiet." });

/** Applies every change to each entry. */
const all = (entries, ...changes) =>
  changes.reduce((changed, change) => changed.map((each) => ({ ...each, ...change(each) })), entries);

const newId = ({ id }) => ({ id: `${id}-new` });
const noId = () => ({ id: null });
const linkAsId = ({ link }) => ({ id: link });
const https = ({ link }) => ({ link: link.replace("http:", "https:") });
const newDomain = ({ link }) => ({ link: link.replace("blog.test", "pottery.test") });
const newPath = ({ link }) => ({ link: `${link}.html` });
const homeLink = () => ({ link: "http://blog.test/" });
const noLink = () => ({ link: null });
const redated = () => ({ date: daysAgo(0.5) });
const otherZone = ({ date }) => ({ date: new Date(date.getTime() + 5 * 3600_000) });
const noDate = () => ({ date: null });
const retitled = ({ title }) => ({ title: `${title}, revised` });
const noTitle = () => ({ title: null });
const edited = ({ body }) => ({ body: `${body} Update: it cracked.` });
const rewritten = ({ title }) => ({ body: `Summary: ${title}` });
const noBody = () => ({ body: null });

const places = async () => (await river()).map(({ id, placedAt, publicId }) => ({ id, placedAt, publicId }));

describe("a known post stays once and in place", () => {
  async function expectNoNews(first, second) {
    const blog = await makeBlog("Blog", first);
    const before = await places();
    expect(before).toHaveLength(first.length);
    await blog.publish(second);
    expect(await places()).toEqual(before);
    expect(await db().$count(posts)).toBe(first.length);
    expect((await river()).map(({ title, url }) => [title, url])).toEqual(
      second.map(({ title, link }) => [title, link]),
    );
  }

  // Each row: how the blog always was, then what changes.
  test.each([
    ["new ids", [], [newId]],
    ["ids that disappear", [], [noId]],
    ["a move to https", [linkAsId], [https, linkAsId]],
    ["another domain", [linkAsId], [newDomain, linkAsId]],
    ["rewritten dates", [], [redated]],
    ["dates that disappear", [], [noDate]],
    ["a new link, title and body under the old id", [], [newPath, retitled, rewritten]],
    ["new ids and new paths", [], [newId, newPath]],
    ["new ids, dates and bodies under the old links", [], [newId, redated, rewritten]],
    ["another domain with new ids, dates and bodies", [], [newDomain, newId, redated, rewritten]],
    ["a new engine that adds a footer and stamps every post anew", [], [newId, newPath, redated, edited]],
    ["a new engine with summaries and another time zone", [], [newId, newPath, otherZone, rewritten]],
    ["a new engine that adds to every title", [], [newId, newPath, redated, retitled]],
    ["a new engine for a feed of bare titles", [noBody], [newId, newPath, redated]],
    ["a new engine for an undated feed", [noDate], [newId, newPath, edited]],
    ["an edit and a new date, without ids", [noId], [retitled, edited, redated]],
    ["an edit, when every link is the home page", [noId, homeLink], [rewritten]],
    ["a new title, with no id, link or date", [noId, noLink, noDate], [retitled]],
    ["an edit, with no id, link or date", [noId, noLink, noDate], [edited]],
    ["an edit of a note with no id, link or title", [noId, noLink, noTitle], [edited]],
    ["an edit, when all entries share an id", [() => ({ id: "same" })], [retitled, rewritten]],
    ["links that come to be the home page", [noId], [homeLink, redated]],
  ])("through %s", async (_name, habits, changes) => {
    const first = all([kiln, glaze], ...habits);
    await expectNoNews(first, all(first, ...changes));
  });

  test.each([
    ["a new title gives it a new link and id", [retitled, newPath, newId]],
    ["it is retitled, moved and edited at once", [retitled, newPath, newId, edited]],
    ["its date is corrected, and with it its link and id", [redated, newPath, newId]],
    ["each edit gives it a new id and date", [edited, newId, redated]],
  ])("when %s", (_name, changes) => expectNoNews([kiln, glaze], [...all([kiln], ...changes), glaze]));

  test("when a blog's only post moves to https, and is rewritten and dated anew", () =>
    expectNoNews(all([kiln], linkAsId), all([kiln], https, linkAsId, rewritten, redated)));

  test.each([
    ["is edited and dated anew", [edited, retitled, redated]],
    ["is stamped with a new id and date, and no more", [newId, redated]],
    ["is edited under a new id and date", [edited, newId, redated]],
    ["moves to another domain and engine", [newDomain, newPath, newId, redated]],
    ["gets a new path and id in another time zone", [newPath, newId, otherZone]],
  ])("when a blog's only post %s", (_name, changes) => expectNoNews([kiln], all([kiln], ...changes)));

  test("when a short note grows, under a new id and date", () =>
    expectNoNews(
      [{ ...wheel, body: "It turns again." }, kiln],
      [...all([{ ...wheel, body: "It turns again." }], edited, newId, redated), kiln],
    ));

  test("when an edit brings it back into the feed, with a new date and no id", async () => {
    const blog = await makeBlog("Blog", all([kiln, glaze], noId));
    await blog.publish(all([wheel, kiln], noId));
    const before = await places();
    await blog.publish([...all([glaze], noId, edited, redated), ...all([wheel], noId)]);
    expect(await places()).toEqual(before);
  });

  test("when the feed flaps between an old copy and a new one", async () => {
    const blog = await makeBlog("Blog", [kiln, glaze]);
    const moved = all([wheel, kiln, glaze], newId, newDomain);
    for (const entries of [moved, [kiln, glaze], [], moved]) await blog.publish(entries);
    expect((await river()).map(({ title }) => title)).toEqual(["Wheel", "Kiln", "Glaze"]);
  });

  test("when its body goes missing, which shortens nothing", async () => {
    const blog = await makeBlog("Blog", [kiln]);
    await blog.publish(all([kiln], noBody));
    expect(await river()).toMatchObject([{ html: expect.stringContaining("cone six") }]);
  });

  test.each([
    ["word for word", []],
    ["under two ids", [newId]],
    ["under http and https", [https, linkAsId]],
    ["under two dates", [redated]],
    ["before and after an edit", [rewritten]],
  ])("when the feed lists it twice, %s", async (_name, changes) => {
    const blog = await makeBlog("Blog", [kiln, ...all([kiln], ...changes)]);
    await blog.publish([...all([kiln], ...changes), kiln]);
    expect(await river()).toMatchObject([{ placedAt: kiln.date }]);
  });
});

describe("different posts are never merged", () => {
  const NEWS = ["Fixed the parser.", "Nothing but meetings.", "Shipped version two!"];
  const weeks = NEWS.map((body, week) => entry(`week-${week}`, 21 - 7 * week, { title: "Status update", body }));
  const statusLink = () => ({ link: "http://blog.test/status" });
  const sameBody = () => ({ body: "All systems are running as they should." });
  const formLetter = ({ date }) => ({ body: `All is well, and the last backup was made on day ${date.getUTCDate()}.` });
  const sameId = () => ({ id: "status" });

  /** Publishes the feeds in turn, and expects each of `wanted`, newest first, with its own text. */
  async function expectEach(wanted, ...feeds) {
    const blog = await makeBlog("Blog");
    for (const entries of feeds) await blog.publish(entries);
    expect(await river()).toMatchObject(
      wanted.map(({ title, body, date }) => ({ title, teaser: body ?? "", ...(date && { placedAt: date }) })),
    );
  }

  test.each([
    ["as it should be", []],
    ["with one link", [statusLink]],
    ["without ids", [noId]],
    ["with one body", [sameBody]],
    ["with one id", [sameId]],
    ["with one id and one link", [sameId, statusLink]],
    ["with one link and no ids", [statusLink, noId]],
    ["with one link and one body", [statusLink, sameBody]],
    ["with one link, one body and no ids", [statusLink, sameBody, noId]],
    ["with no link, id or date", [noLink, noId, noDate]],
    ["with no body", [noBody]],
  ])("a weekly status update %s", (_name, habits) => {
    const [one, two, three] = all(weeks, ...habits);
    return expectEach([three, two, one], [one], [two, one], [three, two]);
  });

  test.each([
    ["as it should be", []],
    ["with one link", [statusLink]],
    ["without ids", [noId]],
    ["with no body", [noBody]],
    ["with one link, and a body in which only a figure changes", [statusLink, formLetter]],
    ["with one body", [sameBody]],
    ["with one body and no ids", [sameBody, noId]],
    ["with one body and the home page as its link", [sameBody, homeLink]],
    ["with one body and no dates", [sameBody, noDate]],
    ["with one body and no link", [sameBody, noLink]],
    ["with one id", [sameId]],
    ["with one link and no ids", [statusLink, noId]],
    ["with one id and one link, under changing titles", [sameId, statusLink, ({ body }) => ({ title: body })]],
    ["that links to the home page, without ids", [homeLink, noId]],
    ["that links to the home page, without dates", [homeLink, noDate]],
    ["that links to the home page, with nothing but a body", [homeLink, noId, noDate, noTitle]],
  ])("a feed of only the latest status update %s", (_name, habits) => {
    const [one, two, three] = all(weeks, ...habits);
    return expectEach([three, two, one], [one], [two], [three]);
  });

  test("status updates with one body, through a move to another domain", () => {
    const [one, two, three] = all(weeks, sameBody);
    return expectEach([three, two, one], [two, one], all([three, two, one], newDomain, newId));
  });

  test("a reminder posted again word for word, after the first has left the feed", () => {
    const [first, again] = [entry("May", 60), entry("June", 1)].map((each) => ({
      ...each,
      title: "Meetup",
      body: "Come.",
    }));
    return expectEach([again, kiln, glaze, first], [glaze, first], [kiln, glaze], [again, kiln]);
  });

  test.each([
    ["with ids", []],
    ["without ids", [noId]],
  ])("a link blog that comes back to an article, %s", (_name, habits) => {
    const article = () => ({ title: "On clay", link: "http://elsewhere.test/clay" });
    const [first, again] = all([entry("a", 60, { body: "Worth it." }), wheel], article, ...habits);
    return expectEach([again, kiln, glaze, first], [glaze, first], [kiln, glaze], [again, kiln]);
  });

  test("a site that starts afresh and hands out its ids again", () =>
    expectEach([wheel, kiln], [kiln], [{ ...wheel, id: kiln.id }]));

  test("undated entries whose ids are their positions", () => {
    const numbered = (entries) => all(entries, noDate).map((each, index) => ({ ...each, id: `item-${index}` }));
    const feeds = [[glaze], [kiln, glaze], [wheel, kiln]].map(numbered);
    return expectEach(numbered([wheel, kiln, glaze]), ...feeds);
  });

  test("entries that differ only in their link's fragment", () => {
    const [one, two] = weeks.map((each, week) => ({ ...each, id: null, link: `http://blog.test/#week-${week}` }));
    return expectEach([two, one], [one], [two]);
  });

  test("pictures without words", async () => {
    const photo = (name) => entry(name, 1, { title: "Photo", body: `<img src="/${name}.jpg">`, id: null, link: null });
    const blog = await makeBlog("Blog", [photo("a")]);
    await blog.publish([photo("b"), photo("a")]);
    expect(await river()).toHaveLength(2);
  });

  test("two blogs' posts with one id, title and body", async () => {
    await makeBlog("First", [kiln]);
    await makeBlog("Second", all([kiln], newDomain));
    expect(new Set((await river()).map(({ publicId }) => publicId)).size).toBe(2);
  });
});

test("refreshing twice changes nothing, though the bytes differ and there are no validators", async () => {
  // Few values, so that entries often share their marks.
  const anyEntry = fc.record({
    id: fc.constantFrom(null, "1", "2", "http://blog.test/a", "https://blog.test/a"),
    link: fc.constantFrom(
      null,
      "http://blog.test/",
      "http://blog.test/a",
      "https://pottery.test/a",
      "http://blog.test/b",
    ),
    title: fc.constantFrom(null, "Status update", "Kiln", "Glaze"),
    body: fc.constantFrom(null, kiln.body, edited(kiln).body, glaze.body),
    date: fc.constantFrom(null, daysAgo(-9), daysAgo(1), daysAgo(40)),
  });
  const stored = () =>
    db()
      .select()
      .from(posts)
      .leftJoin(listings, eq(listings.postId, posts.id))
      .leftJoin(postBodies, eq(postBodies.postId, posts.id))
      .orderBy(posts.id);
  const histories = fc.array(fc.array(anyEntry, { maxLength: 8 }), { minLength: 2, maxLength: 3 });
  const property = fc.asyncProperty(histories, async (feeds) => {
    await db().delete(blogs);
    const blog = await makeBlog("Blog");
    for (const entries of feeds) {
      expect((await blog.publish(entries)).failures).toEqual([]);
      const once = await stored();
      expect(await blog.answer(`${feedXml(entries)}<!-- again -->`)).toMatchObject({ unchanged: 0, failures: [] });
      expect(await stored()).toEqual(once);
    }
  });
  await fc.assert(property, { seed: 3, numRuns: 25 });
});

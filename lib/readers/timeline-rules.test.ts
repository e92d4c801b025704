import fc from "fast-check";
import { expect, test } from "vitest";
import { inEnglish } from "@/lib/base/messages/translator";
import { recategorisePost } from "@/lib/membership/post-decisions";
import { findPage, inRiver } from "@/lib/rivers/paging";
import { entry, makeBlog, makeCategory, river } from "@/test/blogs";
import { useDatabase } from "@/test/database";
import { makeUser } from "@/test/people";
import { followOrMute } from "./edit-follows";
import { readerOf, saveLanguages } from "./preferences";
import { explainTimelineMatch, timelineOf } from "./timeline";

useDatabase();

const [BLOGS, CATEGORIES] = [
  ["1", "2", "3", "4"],
  ["1", "2", "3"],
];
const CATEGORIES_OF_BLOG = { 1: ["1"], 2: ["1", "2"], 3: ["2"], 4: [] };
const [TAGS, AUTHORS, WORDS] = [
  ["rust", "go"],
  ["Ann", "Bo"],
  ["cat", "cats", "red tape"],
];

const anyPost = fc.record({
  // The first is the post's own blog.
  carriers: fc.shuffledSubarray(BLOGS, { minLength: 1, maxLength: 2 }),
  tags: fc.subarray(TAGS),
  author: fc.constantFrom(null, ...AUTHORS),
  body: fc.constantFrom("tape red", ...WORDS),
  language: fc.constantFrom(null, "en", "de-at"),
  recategorised: fc.constantFrom(null, null, null, null, ["3"], ["1"], []),
});
const NAMES = { blog: BLOGS, category: CATEGORIES, tag: TAGS, author: AUTHORS, word: WORDS };
const anyChoices = fc.uniqueArray(
  fc.constantFrom(
    ...Object.entries(NAMES).flatMap(([kind, names]) =>
      names.flatMap((name) =>
        (kind === "word" ? ["mute"] : ["follow", "mute"]).map((stance) => ({ kind, name, stance })),
      ),
    ),
  ),
  { selector: ({ kind, name }) => kind + name, maxLength: 7 },
);

/** The timeline's rules, stated plainly. */
function belongs(post, choices, languages) {
  const has = (stance, kind, names) =>
    choices.some((c) => c.stance === stance && c.kind === kind && names.includes(c.name));
  const [own] = post.carriers;
  const categoriesVia = (blog) => post.recategorised ?? CATEGORIES_OF_BLOG[blog];

  if (has("mute", "word", [post.body])) return false;
  if (post.language && languages.length > 0 && !languages.includes(post.language.slice(0, 2))) return false;
  if (has("mute", "author", [post.author])) return false;
  if (has("follow", "author", [post.author])) return true;
  if (has("mute", "blog", [own]) || has("mute", "tag", post.tags)) return false;
  if (has("follow", "blog", post.carriers) || has("follow", "tag", post.tags)) return true;
  if (has("mute", "category", categoriesVia(own))) return false;
  const unmuted = post.carriers.filter(
    (blog) => !has("mute", "blog", [blog]) && !has("mute", "category", categoriesVia(blog)),
  );
  return has("follow", "category", unmuted.flatMap(categoriesVia)) || choices.every(({ stance }) => stance === "mute");
}

/** Newest first. */
async function publishPosts() {
  const posts = fc.sample(anyPost, { seed: 6, numRuns: 60 }).map((post, n) => ({
    ...entry(`Post ${n}`, n + 1, { link: `http://b${post.carriers[0]}.test/${n}` }),
    ...post,
  }));
  for (const id of BLOGS)
    await makeBlog(
      `B${id}`,
      posts.filter(({ carriers }) => carriers.includes(id)),
    );
  for (const id of CATEGORIES) {
    await makeCategory(
      `C${id}`,
      BLOGS.filter((blog) => CATEGORIES_OF_BLOG[blog].includes(id)).map((blog) => ({ id: Number(blog) })),
    );
  }
  const [moderator, shown] = [await makeUser("moderator"), await river()];
  for (const [n, { recategorised }] of posts.entries()) {
    if (recategorised) await recategorisePost(moderator, shown[n].id, recategorised.map(Number));
  }
  return posts.map((post, n) => ({ ...post, id: shown[n].id }));
}

test("the timeline's pages, and its reasons, agree with a plain statement of its rules", async () => {
  const posts = await publishPosts();
  const anyLanguages = fc.constantFrom([], [], ["de"], ["en", "fr"]);
  const property = fc.asyncProperty(
    anyChoices,
    anyLanguages,
    fc.integer({ min: 5, max: 30 }),
    async (choices, languages, size) => {
      const actor = await makeUser();
      for (const { stance, ...subject } of choices) await followOrMute(actor, subject, stance);
      await saveLanguages(actor, languages);
      const reader = await readerOf(actor);
      const find = (await timelineOf(reader)).river();
      const whole = inRiver((await timelineOf(reader)).filter);
      const wanted = posts.filter((post) => belongs(post, choices, languages)).map(({ id }) => id);
      for (let start = 0, before = ""; before !== null; start += size) {
        const { ids, older } = await findPage(find, { before, size });
        expect([ids, older !== null]).toEqual([wanted.slice(start, start + size), wanted.length > start + size]);
        expect((await findPage(whole, { before, size })).ids).toEqual(ids);
        before = older;
      }
      const { id } = posts[size];
      expect(inEnglish(await explainTimelineMatch(actor, reader, id))).toMatch(
        wanted.includes(id) ? /is in your/ : /is not in your/,
      );
    },
  );
  await fc.assert(property, { seed: 6, numRuns: 100 });
});

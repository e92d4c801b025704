import { and, ne, type SQL, sql } from "drizzle-orm";
import { distance } from "fastest-levenshtein";
import { db } from "@/db/client";
import { textValue } from "@/db/params";
import { blogs, postNames } from "@/db/schema";
import { authorPath, blogPath, categoryPath, tagPath } from "@/lib/base/paths";
import { fold, spacedWordsOf, WORD, wordsOf } from "@/lib/base/text/words";
import { allCategories } from "@/lib/blogs/categories";
import { nameRiver } from "@/lib/rivers/rivers";
import { type KnownTerm, wordsPattern } from "./word-forms";

const OFFERED_OF_A_KIND = 5;
/** A shorter word must be whole to match a name, and is too short to be corrected. */
const SHORTEST_BEGINNING = 3;

export interface OfferedName {
  kind: "blog" | "category" | "author" | "tag";
  name: string;
  path: string;
}

async function blogsAndCategories(): Promise<OfferedName[]> {
  const [members, categories] = await Promise.all([
    db().select({ slug: blogs.slug, name: blogs.name }).from(blogs).where(ne(blogs.state, "suspended")),
    allCategories(),
  ]);
  return [
    ...members.map((blog): OfferedName => ({ kind: "blog", name: blog.name, path: blogPath(blog) })),
    ...categories.map((each): OfferedName => ({ kind: "category", name: each.name, path: categoryPath(each) })),
  ];
}

/** The shortest names that `where` picks, less those that are on no post that readers can see. */
async function shownNames(kind: "tag" | "author", where: SQL | undefined): Promise<OfferedName[]> {
  const rows = await db()
    .select({ key: postNames.key })
    .from(postNames)
    .where(and(sql`${postNames.kind} = ${kind}`, where))
    .orderBy(sql`length(${postNames.key})`, postNames.key)
    .limit(4 * OFFERED_OF_A_KIND);
  const offered: OfferedName[] = [];
  for (const { key } of rows) {
    const river = await nameRiver(kind, key);
    if (river) offered.push({ kind, name: river.name, path: kind === "tag" ? tagPath(key) : authorPath(key) });
    if (offered.length === OFFERED_OF_A_KIND) break;
  }
  return offered;
}

/** In a name, a word also matches by its beginning, as people expect of a list of names. */
function namePattern(term: KnownTerm): string {
  const begins = term.by === "stem" && term.last.length >= SHORTEST_BEGINNING;
  return begins ? `${wordsPattern(term)}|${wordsPattern({ ...term, by: "prefix" })}` : wordsPattern(term);
}

/** The blogs, categories, authors and tags whose names have every wanted term, and none of the others. */
export async function matchingNames(terms: KnownTerm[]): Promise<OfferedName[]> {
  const tests = terms.map((term) => ({
    wanted: term.wanted,
    pattern: term.wanted ? namePattern(term) : wordsPattern(term),
  }));
  const where = and(
    ...tests.map(({ wanted, pattern }) => sql`(${postNames.words} ~ ${textValue(pattern)}) = ${wanted}`),
  );
  const [listed, authors, tags] = await Promise.all([
    blogsAndCategories(),
    shownNames("author", where),
    shownNames("tag", where),
  ]);
  const expressions = tests.map(({ wanted, pattern }) => ({ wanted, expression: new RegExp(pattern) }));
  const found = listed
    .filter(({ name }) =>
      expressions.every(({ wanted, expression }) => expression.test(spacedWordsOf(name)) === wanted),
    )
    .sort((a, b) => a.name.length - b.name.length);
  const ofKind = (kind: OfferedName["kind"]): OfferedName[] =>
    found.filter((each) => each.kind === kind).slice(0, OFFERED_OF_A_KIND);
  return [...ofKind("blog"), ...ofKind("category"), ...authors, ...tags];
}

/** Two letters in each other's place are one slip. */
function slipsBetween(typed: string, word: string): number {
  const edits = distance(typed, word);
  return edits === 2 && [...typed].sort().join() === [...word].sort().join() ? 1 : edits;
}

async function nearestWord(typed: string, listed: Set<string>, ofPosts: Set<string>): Promise<string | null> {
  const allowed = typed.length > 6 ? 2 : 1;
  const near = [...listed, ...ofPosts]
    .filter((word) => Math.abs(word.length - typed.length) <= allowed)
    .map((word) => ({ word, slips: slipsBetween(typed, word) }))
    .filter(({ slips }) => slips <= allowed)
    .sort((a, b) => a.slips - b.slips);
  for (const { word } of near.slice(0, OFFERED_OF_A_KIND)) {
    if (listed.has(word)) return word;
    const hasWord = sql`strpos(${postNames.words}, ${textValue(` ${word} `)}) > 0`;
    if ((await shownNames("tag", hasWord)).length > 0 || (await shownNames("author", hasWord)).length > 0) return word;
  }
  return null;
}

/** The query with each word that no post has replaced by a like one from a name or tag. Null when there is none. */
export async function nearSpelling(query: string, terms: KnownTerm[]): Promise<string | null> {
  const unknown = terms
    .filter(({ wanted, by, forms }) => wanted && by !== "prefix" && forms.length === 0)
    .flatMap(({ leading, last }) => [...leading, last])
    .filter((word) => word.length >= SHORTEST_BEGINNING);
  if (unknown.length === 0) return null;
  const listed = new Set((await blogsAndCategories()).flatMap(({ name }) => wordsOf(name)));
  const rows = await db().select({ words: postNames.words }).from(postNames);
  const ofPosts = new Set(rows.flatMap(({ words }) => words.trim().split(" ")));
  const better = new Map<string, string>();
  for (const word of unknown) {
    const nearest = await nearestWord(word, listed, ofPosts);
    if (nearest && nearest !== word) better.set(word, nearest);
  }
  const respelled = query.replace(WORD, (word) => better.get(fold(word)) ?? word);
  return respelled === query ? null : respelled;
}

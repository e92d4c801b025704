import { readFileSync } from "node:fs";
import { eq } from "drizzle-orm";
import { afterEach, beforeEach, expect, test } from "vitest";
import { connect, db, disconnect } from "@/db/client";
import { readMigrations } from "@/db/migrate";
import { blogs, listings, posts } from "@/db/schema";
import { restore } from "@/lib/backup/restore";
import { feedColumns } from "@/lib/blogs/addresses";
import { updateListings } from "@/lib/posts/listings";
import { makeSite, refreshAll, river, unhurried } from "@/test/blogs";
import { createDatabase } from "@/test/database";
import { recleanPosts } from "./reclean";

// Release 1.0 read these five feeds, none of which has ids, and made this backup. Never edit the files.
// `bare` has no links, titles or dates either, and `upstream` carries the posts of `linked` without their photos.
const FEEDS = JSON.parse(readFileSync("db/released/notes-without-ids.json", "utf8"));
const BACKUP = "db/released/notes-without-ids.backup.gz";

beforeEach(async () => {
  connect(await createDatabase());
  await restore(BACKUP, readMigrations("db/migrations"));
});
afterEach(disconnect);

async function refresh() {
  const site = await makeSite();
  for (const [slug, xml] of Object.entries(FEEDS)) {
    const moved = { ...feedColumns(site.serve(`/${slug}`, xml)), bytesHash: null };
    await db().update(blogs).set(moved).where(eq(blogs.slug, slug));
  }
  expect(await refreshAll()).toMatchObject({ checked: 5, unchanged: 0, newPosts: 0 });
}

const reclean = () => recleanPosts(unhurried);

/** A listing holds a post's place, the arrival that read state counts in, and its id in outgoing feeds. */
async function standing() {
  const { id, placedAt, heldFor, editedAt, probeAt } = posts;
  return {
    posts: await db().select({ id, placedAt, heldFor, editedAt, probeAt }).from(posts).orderBy(id),
    listings: await db().select().from(listings).orderBy(listings.postId),
    flags: await db().select({ reason: blogs.flagReason }).from(blogs),
  };
}

const hashes = async () => (await db().select().from(posts).orderBy(posts.id)).map(({ bodyHash }) => bodyHash);

test.each([
  ["before", [refresh, reclean]],
  ["after", [reclean, refresh]],
])("a refresh %s the recleaning doubles, moves, holds and marks no post", async (_name, steps) => {
  const [before, hashesBefore] = [await standing(), await hashes()];
  expect(before.listings.filter(({ duplicateOf }) => duplicateOf)).toHaveLength(7);
  for (const step of [...steps, refresh]) {
    await step();
    await db().transaction(async (tx) => updateListings(tx, await tx.select().from(posts)));
    expect(await standing()).toEqual(before);
  }
  expect((await hashes()).filter((hash, index) => hash !== hashesBefore[index]).length).toBeGreaterThan(30);
  const bare = (await river()).filter(({ blog }) => blog.slug === "bare").map(({ html }) => html);
  const marks = ["<math", "An arch", "fire()\ncool()", "Warning", "A grey pot", "A jug", "A bowl", "saucer"];
  expect(bare.map((html) => marks.filter((mark) => html.includes(mark)))).toEqual(marks.map((mark) => [mark]));
});

import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { not, sql } from "drizzle-orm";
import { afterEach, beforeEach, expect, onTestFinished, test } from "vitest";
import { backUp } from "@/lib/backup/backup";
import { restore } from "@/lib/backup/restore";
import { freePlainBodies, loadOriginals, packAsItIs } from "@/lib/posts/bodies";
import { prepareStoredBody } from "@/lib/posts/prepare";
import { recleanPosts } from "@/lib/refresh/reclean";
import { mentions } from "@/lib/rivers/conditions";
import { indexPosts } from "@/lib/search/indexing";
import { search, searchSchema } from "@/lib/search/search";
import { river, titles, unhurried } from "@/test/blogs";
import { createDatabase } from "@/test/database";
import { migrations, openReleasedPlanet } from "@/test/released-planet";
import { connect, connection, db, disconnect } from "./client";
import { applyMigrations, migrate } from "./migrate";

const query = (...parts) => connection().client(...parts);
const one = async (...parts) => Number((await query(...parts).values())[0][0]);

// More than one batch, so that a kill can fall between two.
const POSTS = Array.from({ length: 130 }, (_, index) => {
  const id = 100 + index;
  const text = Array.from({ length: 1500 }, (_, place) => `word${(place * id) % 97}`).join(" ");
  const teaser = `lantern number${id} ${text}`;
  const original = `<P CLASS=old>${teaser}</P>`;
  return { id, title: `post ${id}`, original, html: `<p>${teaser}</p>`, words: ` post ${id} | ${teaser} ` };
});

// Every other post has the hashes and teaser that today's cleaner gives, so it moves without being indexed again.
beforeEach(async () => {
  await openReleasedPlanet();
  for (const { id, title, original, html, words } of POSTS) {
    const body = { content: original, type: "html", base: "http://kiln.test/" };
    const { teaser, titleHash, bodyHash } = await prepareStoredBody({
      ...{ title, tags: [], attachments: [], url: null, article: null },
      original: body,
    });
    await query`
      insert into posts (id, blog_id, content_hash, title, teaser, title_hash, body_hash, authors, tags, direction, attachments, placed_at)
      values (${id}, 1, ${title}, ${title}, ${id % 2 ? teaser : ""}, ${titleHash}, ${bodyHash}, '{}', '{}', 'ltr', '[]', now())`;
    await query`
      insert into post_bodies (post_id, original, original_type, original_base, html, words, cleaner_version)
      values (${id}, ${original}, 'html', ${body.base}, ${html}, ${words}, 1)`;
    await query`
      insert into listings (post_id, shown, placed_at, arrival, public_id, blog_id, tag_keys, author_keys)
      values (${id}, true, now(), 0, ${title}, 1, '{}', '{}')`;
  }
});
afterEach(disconnect);

async function expectWhole() {
  const originals = await loadOriginals(
    db(),
    POSTS.map(({ id }) => id),
  );
  const shown = (await river(sql`listings.post_id >= 100`)).toReversed();
  expect(shown.map(({ id, html }) => [id, html, originals.get(id).content])).toEqual(
    POSTS.map(({ id, html, original }) => [id, html, original]),
  );
  const searcher = { actor: null, client: crypto.randomUUID(), timeZone: "UTC" };
  for (const id of [100, 101, 210, 229]) {
    const { posts } = await search(searcher, searchSchema.parse({ q: `"lantern number${id}"` }), { size: 20 });
    expect(posts.map((post) => post.id)).toEqual([id]);
  }
  expect(await titles(not(mentions([" lantern "])))).toEqual(["Glaze tests", "A spoiler"]);
}

/** Cuts the connection between the deleting of that post's plain body and the storing of its packed one. */
async function killWhileMoving(postId) {
  const blocker = await connection().client.reserve();
  await blocker`begin`;
  await blocker`insert into packed_bodies values (${postId}, 'html', '', '', 0, '')`;
  const ended = recleanPosts(unhurried).catch((error) => error);
  await expect
    .poll(
      () => query`
        select pg_terminate_backend(pid) from pg_stat_activity
        where datname = current_database() and wait_event = 'transactionid'`,
      { timeout: 30_000 },
    )
    .toHaveLength(1);
  expect(await ended).toBeInstanceOf(Error);
  await blocker`rollback`;
  blocker.release();
}

async function restoreElsewhere() {
  const folder = mkdtempSync(join(tmpdir(), "orrery-test-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  await backUp(join(folder, "planet.backup"));
  await disconnect();
  connect(await createDatabase());
  await restore(join(folder, "planet.backup"), migrations);
}

test("the start copies no body, and the planet then shrinks while it is read, though it is killed midway", async () => {
  const file = await one`select pg_relation_filenode('post_bodies')`;
  const room = await one`select pg_table_size('post_bodies')`;
  await migrate(migrations);
  expect(await one`select pg_relation_filenode('plain_bodies')`).toBe(file);
  expect(await one`select count(words) from unindexed_posts`).toBe(0);
  await expectWhole();

  await killWhileMoving(210);
  expect(await one`select count(*) from packed_bodies`).toBeGreaterThan(50);
  expect(await one`select count(*) from plain_bodies where post_id >= 210`).toBe(20);
  await freePlainBodies();
  await expectWhole();
  await indexPosts(unhurried);
  await expectWhole();

  await recleanPosts(unhurried);
  await indexPosts(unhurried);
  const before = await one`select pg_database_size(current_database())`;
  // A transaction of another test's database can hold a vacuum back for a moment.
  await expect
    .poll(() => freePlainBodies().then(() => one`select pg_database_size(current_database())`), { timeout: 30_000 })
    .toBeLessThan(before - 0.8 * room);
  expect(await one`select pg_table_size('packed_bodies')`).toBeLessThan(room / 4);
  await expectWhole();
});

test("a backup of the release is whole, and so is one made midway", async () => {
  await restoreElsewhere();
  await expectWhole();
  for (const { id } of POSTS.slice(0, 20)) await packAsItIs(id);
  expect(await one`select count(*) from packed_bodies`).toBe(20);
  await restoreElsewhere();
  await expectWhole();
  await recleanPosts(unhurried);
  expect(await one`select count(*) from plain_bodies`).toBe(0);
  await expectWhole();
});

test("a planet that ran the migrations in between without setting its bodies aside is whole too", async () => {
  const between = migrations.slice(1, 15).map((each) => ({
    ...each,
    sql: each.sql.filter((statement) => !statement.includes("plain_bodies")),
  }));
  await connection().client.begin((tx) => applyMigrations(tx, between));
  await migrate(migrations);
  await expectWhole();
  await recleanPosts(unhurried);
  expect(await one`select count(*) from plain_bodies`).toBe(0);
  await expectWhole();
});

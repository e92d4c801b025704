import { deflateSync, inflateSync } from "node:zlib";
import { eq, type SQL, sql } from "drizzle-orm";
import { insertRows, upsertRows } from "@/db/bulk";
import { type Database, db } from "@/db/client";
import { bigintArray, isAnyOf } from "@/db/params";
import { packedBodies, plainBodies, postBodies, postPictures, posts } from "@/db/schema";
import type { OriginalBody } from "@/lib/feeds/types";

// Bodies are written here alone, and read from the view `postBodies`.
// A caller that changes a stored body locks its post's row first, so that the body cannot move between tables meanwhile.

/** Deflate looks back 32 KB. This leaves room for an original that is wordier than its HTML. It is part of the format. */
const DICTIONARY_BYTES = 24 * 1024;

export interface Body {
  postId: number;
  original: OriginalBody;
  html: string;
  cleanerVersion: number;
}

function dictionaryOf(html: string): Buffer {
  return Buffer.from(html).subarray(0, DICTIONARY_BYTES);
}

/** An original has nearly the same text as its HTML. With that as the dictionary, little but the differences is stored. */
function pack({ original: { content, type, base }, ...body }: Body): typeof packedBodies.$inferInsert {
  const original = deflateSync(content, { dictionary: dictionaryOf(body.html), level: 3 });
  return { ...body, original, originalType: type, originalBase: base };
}

/** What to select for `originalOf`. */
export const STORED_ORIGINAL = {
  html: postBodies.html,
  packed: postBodies.packedOriginal,
  plain: postBodies.plainOriginal,
  type: postBodies.originalType,
  base: postBodies.originalBase,
};

type Stored = Omit<OriginalBody, "content"> & { html: string; packed: Buffer | null; plain: string | null };

/** The body as it came. */
export function originalOf({ html, packed, plain, type, base }: Stored): OriginalBody {
  const content = packed ? inflateSync(packed, { dictionary: dictionaryOf(html) }).toString() : (plain ?? "");
  return { content, type, base };
}

/** By post, for those that have a body. */
export async function loadOriginals(tx: Database, postIds: number[]): Promise<Map<number, OriginalBody>> {
  if (postIds.length === 0) return new Map();
  const rows = await tx
    .select({ postId: postBodies.postId, ...STORED_ORIGINAL })
    .from(postBodies)
    .where(isAnyOf(postBodies.postId, postIds));
  return new Map(rows.map((row) => [row.postId, originalOf(row)]));
}

export function addBodies(tx: Database, bodies: Body[]): Promise<void> {
  return insertRows(tx, packedBodies, bodies.map(pack));
}

export async function replaceBodies(tx: Database, bodies: Body[]): Promise<void> {
  if (bodies.length === 0) return;
  // A post that is not yet indexed is searched by the words beside its plain body, so those must outlast it.
  await tx.execute(sql`
    with gone as (
      delete from plain_bodies where post_id = any(${bigintArray(bodies.map(({ postId }) => postId))})
      returning post_id, words)
    update unindexed_posts waiting set words = gone.words
    from gone where waiting.post_id = gone.post_id and waiting.words is null`);
  await upsertRows(tx, packedBodies, packedBodies.postId, bodies.map(pack));
}

/** A plain body needs no mark, since it always counts as outdated. */
export async function markOutdated(tx: Database, postIds: number[]): Promise<void> {
  await tx.update(packedBodies).set({ cleanerVersion: 0 }).where(isAnyOf(packedBodies.postId, postIds));
}

/** With the pictures that came inside them. `postIds` is a query. */
export async function deleteBodies(tx: Database, postIds: SQL): Promise<void> {
  for (const table of [packedBodies, plainBodies, postPictures]) {
    await tx.delete(table).where(sql`${table.postId} in (${postIds})`);
  }
}

/** For a plain body that the cleaner fails on, which would otherwise keep the whole table's room from being freed. */
export function packAsItIs(postId: number): Promise<void> {
  return db().transaction(async (tx) => {
    await tx.select({ id: posts.id }).from(posts).where(eq(posts.id, postId)).for("no key update");
    const rows = await tx.select().from(plainBodies).where(eq(plainBodies.postId, postId));
    const bodies = rows.map(({ original: content, originalType: type, originalBase: base, html, cleanerVersion }) => ({
      ...{ postId, html, cleanerVersion },
      original: { content, type, base },
    }));
    await replaceBodies(tx, bodies);
  });
}

/**
 * Gives the room of the plain bodies back once the last has moved. Unlike `truncate`, a vacuum gives way to readers and
 * takes nothing from a backup that is under way. What it cannot free now, the next call will.
 */
export async function freePlainBodies(): Promise<void> {
  const wasted = await db().execute(sql`
    select from pg_class where oid = 'plain_bodies'::regclass
      and pg_relation_size(oid) + pg_relation_size(reltoastrelid) > 0 and (select min(post_id) from plain_bodies) is null`);
  if (wasted.length > 0) await db().execute("vacuum (analyze) plain_bodies");
}

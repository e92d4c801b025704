import { desc, eq, type SQL, sql } from "drizzle-orm";
import { insertRows } from "@/db/bulk";
import { type Database, db } from "@/db/client";
import { takeLock } from "@/db/locks";
import { bigintArray, isAnyOf, textArray } from "@/db/params";
import { blogs, postBodies, postLinks, posts, postsAwaitingLinks } from "@/db/schema";
import { DAY } from "@/lib/base/text/dates";
import { linkKey } from "@/lib/feeds/links";
import { notifyPagesChanged } from "@/lib/planet/page-changes";
import { hostOf, isFooter, leadsToOwnSite, linksIn, NEIGHBOURS, type Site } from "./links-in-posts";

const BATCH = 100;
const LATELY = 14 * DAY;

type SitesByHost = Map<string, Site[]>;

/** Posts placed after this count towards "Most linked". */
export function lately(): Date {
  return new Date(Date.now() - LATELY);
}

/** Call in the transaction that stores or changes these posts' bodies. */
export async function queueLinks(tx: Database, postIds: number[]): Promise<void> {
  if (postIds.length === 0) return;
  await tx.execute(sql`insert into posts_awaiting_links select unnest(${bigintArray(postIds)}) on conflict do nothing`);
}

async function memberSites(): Promise<SitesByHost> {
  const sites: SitesByHost = new Map();
  const rows = await db().select({ blogId: blogs.id, siteUrl: blogs.siteUrl, feedUrl: blogs.feedUrl }).from(blogs);
  for (const { blogId, siteUrl, feedUrl } of rows) {
    const key = linkKey(siteUrl ?? feedUrl.replace(/\/[^/]*$/, "/"));
    sites.set(hostOf(key), [...(sites.get(hostOf(key)) ?? []), { blogId, key }]);
  }
  return sites;
}

/** Reads the links of some posts of one blog. The posts round them show its footer, and are read again with them. */
async function storeLinksOf(tx: Database, blogId: number, waiting: number[], sites: SitesByHost): Promise<void> {
  const placedAt = (edge: "min" | "max"): SQL =>
    sql`(select ${sql.raw(edge)}(placed_at) from posts where id = any(${bigintArray(waiting)}))`;
  const others = sql`select id from posts where blog_id = ${blogId} and id <> all(${bigintArray(waiting)})`;
  const nearby = sql`array((${others} and placed_at <= ${placedAt("max")} order by placed_at desc limit ${NEIGHBOURS})
    union (${others} and placed_at >= ${placedAt("min")} order by placed_at limit ${NEIGHBOURS}))`;
  const rows = await tx
    .select({ id: posts.id, ownKey: posts.linkKey, placedAt: posts.placedAt, html: postBodies.html })
    .from(posts)
    .innerJoin(postBodies, eq(postBodies.postId, posts.id))
    .where(sql`${posts.id} = any(${bigintArray(waiting)} || ${nearby})`)
    .orderBy(posts.placedAt, posts.id);

  const found = rows.map(({ html }) => linksIn(html));
  const since = lately();
  const links = rows.flatMap(({ id: postId, ownKey, placedAt }, index) => {
    const start = Math.max(0, Math.min(index - NEIGHBOURS / 2, rows.length - NEIGHBOURS - 1));
    const neighbours = found.slice(start, start + NEIGHBOURS + 1).filter((each) => each !== found[index]);
    return [...(found[index]?.values() ?? [])].flatMap((link) => {
      const { key, url, label } = link;
      if (key === ownKey || isFooter(link, neighbours) || leadsToOwnSite(key, blogId, sites.get(hostOf(key)) ?? []))
        return [];
      return { postId, key, url, label, wanted: placedAt > since || sites.has(hostOf(key)) };
    });
  });
  const unwanted = links.flatMap(({ key, wanted }) => (wanted ? [] : key));
  // A member's posts may be at another host than its site.
  const atPosts = await tx.select({ key: posts.linkKey }).from(posts).where(isAnyOf(posts.linkKey, unwanted));
  const postKeys = new Set(atPosts.map(({ key }) => key));
  await tx.delete(postLinks).where(
    isAnyOf(
      postLinks.postId,
      rows.map(({ id }) => id),
    ),
  );
  await insertRows(
    tx,
    postLinks,
    links.filter(({ key, wanted }) => wanted || postKeys.has(key)),
  );
}

/** Says whether any post was waiting. */
function storeBatch(sites: SitesByHost): Promise<boolean> {
  return db().transaction(async (tx) => {
    // Two machines could otherwise rewrite the links of the same neighbours at once.
    await takeLock(tx, "links");
    const next = tx.select().from(postsAwaitingLinks).orderBy(desc(postsAwaitingLinks.postId)).limit(BATCH);
    const taken = await tx.execute<{ blog_id: number; ids: number[] }>(sql`
      with taken as (delete from posts_awaiting_links where post_id = any(array(${next})) returning post_id)
      select blog_id, json_agg(id) as ids from taken join posts on id = post_id group by blog_id`);
    for (const { blog_id, ids } of taken) await storeLinksOf(tx, blog_id, ids, sites);
    return taken.length > 0;
  });
}

/** Reads the links of every post that is waiting, newest first. */
export async function storeWaitingLinks(signal: AbortSignal): Promise<void> {
  if ((await db().select().from(postsAwaitingLinks).limit(1)).length === 0) return;
  const sites = await memberSites();
  for (let more = true; more && !signal.aborted; ) more = await storeBatch(sites);
  await notifyPagesChanged(db());
}

/** An old post's links can only be shown on the page of a member's post, so the others go. */
export async function removeOldLinks(): Promise<void> {
  const hosts = [...(await memberSites()).keys()];
  await db().execute(sql`
    delete from post_links using posts
    where posts.id = post_id and placed_at < ${lately().toISOString()}
      and substring(key from '^[^/?#]*') <> all(${textArray(hosts)})
      and not exists (select from posts target where target.link_key = key)`);
}

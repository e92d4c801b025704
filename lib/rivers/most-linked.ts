import { sql } from "drizzle-orm";
import { db } from "@/db/client";
import { lately } from "@/lib/posts/store-links";
import { loadPosts, type ShownPost } from "./shown-posts";

/** On a busy planet "lately" ends after this many posts, so that the front page costs the same. */
const LATEST_POSTS = 1000;
const MAX_LINKING_POSTS = 30;
const ADDRESSES = 5;

export interface LinkedAddress {
  url: string;
  /** The best of the words that it was linked with. Null if none of them names it. */
  label: string | null;
  /** The member's post that is at the address, if one is. */
  target: ShownPost | undefined;
  blogCount: number;
  /** The posts that link to it, newest first. */
  posts: ShownPost[];
}

/** "here" and "this post" name nothing, so it takes three words, or else two blogs that agree. */
function bestLabel(labels: string[]): string | null {
  const uses = (label: string): number => labels.filter((each) => each === label).length;
  const naming = labels.filter(
    (label) =>
      !/^(https?:|www\.)/.test(label) && (label.split(" ").length >= 3 || (uses(label) > 1 && /^\P{Ll}/u.test(label))),
  );
  return naming.sort((a, b) => uses(b) - uses(a) || b.length - a.length)[0] ?? null;
}

type Row = { url: string; labels: string[]; blogs: number; ids: number[]; target: string | null };

/** The addresses that the most blogs linked to lately. It takes two blogs. */
export async function mostLinked(): Promise<LinkedAddress[]> {
  const rows = await db().execute<Row>(sql`
    with links as (
      select * from (
        select post_id, blog_id, placed_at from listings where shown and placed_at > ${lately().toISOString()}
        order by placed_at desc limit ${LATEST_POSTS}) recent
      cross join lateral (select key, url, label from post_links where post_id = recent.post_id offset 0) link
    ), counted as (
      select key from links group by key having min(blog_id) <> max(blog_id)
    )
    select mode() within group (order by url) as url, json_agg(label) as labels, count(distinct blog_id)::int as blogs,
      to_json((array_agg(post_id order by placed_at desc))[:${MAX_LINKING_POSTS}]) as ids,
      (select min(id) from posts join listings on post_id = id where link_key = links.key and shown) as target
    from links where key in (select key from counted)
      and not exists (select from posts own where own.link_key = links.key and own.blog_id = links.blog_id)
    group by key having count(distinct blog_id) > 1
    order by blogs desc, max(placed_at) desc, key limit ${ADDRESSES}`);
  const wanted = rows.flatMap(({ ids, target }) => (target ? [...ids, Number(target)] : ids));
  const posts = new Map((await loadPosts(wanted, { bodies: false })).map((post) => [post.id, post]));
  return rows.map(({ url, labels, blogs, ids, target }) => ({
    url,
    label: bestLabel(labels),
    target: posts.get(Number(target)),
    blogCount: blogs,
    posts: ids.flatMap((id) => posts.get(id) ?? []),
  }));
}

/** The other members' posts that link to this one, newest first. */
export async function postsLinkingTo(post: ShownPost): Promise<ShownPost[]> {
  const rows = await db().execute<{ id: string }>(sql`
    select post_id as id from post_links join listings using (post_id)
    where key = (select link_key from posts where id = ${post.id}) and shown and blog_id <> ${post.blog.id}
    order by placed_at desc limit 100`);
  return loadPosts(
    rows.map(({ id }) => Number(id)),
    { bodies: false },
  );
}

import { and, eq, sql } from "drizzle-orm";
import { db } from "@/db/client";
import { preparedOnce } from "@/db/prepared";
import { blogs, listings, type Post, postBodies, posts } from "@/db/schema";
import { type KnownSizes, loadSizes } from "@/lib/pictures/sizes";
import { pictureSources } from "./display-picture";
import { findPage, IS_SHOWN, type PageOfIds, type Paging, type PostFinder } from "./paging";

export interface Named {
  id: number;
  slug: string;
  name: string;
}

export const FACE_ID = sql<string | null>`coalesce(${blogs.uploadedFaceId}, ${blogs.iconFaceId})`;

/** A post as readers see it. */
export interface ShownPost
  extends Pick<
    Post,
    | "id"
    | "url"
    | "title"
    | "teaser"
    | "authors"
    | "tags"
    | "language"
    | "direction"
    | "source"
    | "attachments"
    | "editedAt"
  > {
  placedAt: Date;
  publicId: string;
  /** Empty when bodies were not asked for. */
  html: string;
  pictureSizes: KnownSizes;
  blog: Named & { faceId: string | null; siteUrl: string | null; feedUrl: string };
  alsoVia: Named[];
  categories: Named[];
}

const { id, url, title, teaser, authors, tags, language, direction, source, attachments, editedAt } = posts;
const POST = {
  ...{ id, url, title, teaser, authors, tags, language, direction, source, attachments, editedAt },
  placedAt: listings.placedAt,
  publicId: listings.publicId,
  alsoVia: sql<Named[]>`case when ${listings.alsoViaIds} is null then '[]' else (
    select coalesce(json_agg(via), '[]') from (
      select id, slug, name from blogs via where via.id = any(${listings.alsoViaIds}) order by name) via) end`,
  categories: sql<Named[]>`(
    select coalesce(json_agg(category), '[]') from (
      select id, slug, name from categories where id = any(coalesce(${listings.categoryIds},
        array(select category_id from blog_categories where blog_id = any(${listings.blogId} || ${listings.alsoViaIds})
          except select unnest(${listings.outOfCategoryIds})))) order by name) category)`,
};
const BLOG = {
  id: blogs.id,
  slug: blogs.slug,
  name: blogs.name,
  faceId: FACE_ID,
  siteUrl: blogs.siteUrl,
  feedUrl: blogs.feedUrl,
};
const HTML = sql<string>`coalesce((
  select html from ${postBodies} where post_id = ${id} and post_id = any(${sql.placeholder("bodies")}::bigint[])), '')`;
const IS_WANTED = and(IS_SHOWN, sql`${listings.postId} = any(${sql.placeholder("ids")}::bigint[])`);

const postsById = preparedOnce((database) =>
  database
    .select({ ...POST, blog: BLOG, html: HTML })
    .from(listings)
    .innerJoin(posts, eq(id, listings.postId))
    .innerJoin(blogs, eq(blogs.id, listings.blogId))
    .where(IS_WANTED)
    .prepare("posts_by_id"),
);

/** In the order of `ids`, less any that are not shown. `bodies` may name just some of them. */
export async function loadPosts(ids: number[], { bodies }: { bodies: boolean | number[] }): Promise<ShownPost[]> {
  if (ids.length === 0) return [];
  const rows = await postsById().execute({ ids, bodies: bodies === true ? ids : bodies || [] });
  const pictureSizes = await loadSizes(rows.flatMap(({ html }) => pictureSources(html)));
  const found = new Map(rows.map((post) => [post.id, { ...post, pictureSizes }]));
  return ids.flatMap((each) => found.get(each) ?? []);
}

export interface RiverPage extends Omit<PageOfIds, "ids"> {
  posts: ShownPost[];
}

export async function loadPage(find: PostFinder, paging: Paging, options: { bodies: boolean }): Promise<RiverPage> {
  const { ids, ...neighbours } = await findPage(find, paging);
  return { ...neighbours, posts: await loadPosts(ids, options) };
}

/** The post at a stable address. That is another copy of the article, if one stands in for it now. */
export async function loadPost(postId: number | null): Promise<ShownPost | undefined> {
  if (postId === null) return undefined;
  const [listing] = await db()
    .select({ duplicateOf: listings.duplicateOf })
    .from(listings)
    .where(eq(listings.postId, postId));
  return (await loadPosts([listing?.duplicateOf ?? postId], { bodies: true }))[0];
}

import { and, eq, sql } from "drizzle-orm";
import { db } from "@/db/client";
import { preparedOnce } from "@/db/prepared";
import { blogs, listings, type Post, postBodies, posts } from "@/db/schema";
import { findPage, IS_SHOWN, type PageOfIds, type Paging, type PostFinder } from "./paging";

export interface Named {
  id: number;
  slug: string;
  name: string;
}

export const FACE_ID = sql<string | null>`coalesce(${blogs.uploadedFaceId}, ${blogs.iconFaceId})`;

export interface PostVersion {
  id: number;
  /** Unique to the post, and changes whenever anything that is shown of it does. */
  version: string;
}

/** A post as readers see it. */
export interface ShownPost
  extends PostVersion,
    Pick<
      Post,
      "url" | "title" | "teaser" | "authors" | "tags" | "language" | "direction" | "source" | "attachments" | "editedAt"
    > {
  placedAt: Date;
  publicId: string;
  /** Empty when bodies were not asked for. */
  html: string;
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
        array(select category_id from blog_categories where blog_id = any(${listings.blogId} || ${listings.alsoViaIds})))) order by name) category)`,
};
const BLOG = {
  id: blogs.id,
  slug: blogs.slug,
  name: blogs.name,
  faceId: FACE_ID,
  siteUrl: blogs.siteUrl,
  feedUrl: blogs.feedUrl,
};
// Any write to a row changes its xmin, and a body is only written with its post.
// A blog's row is written at every refresh, so its fields are named instead.
const VERSION = sql<string>`row(${id}, posts.xmin, listings.xmin,
  ${sql.join([...Object.values(BLOG), POST.alsoVia, POST.categories], sql`, `)})::text`;
const HTML = sql<string>`coalesce((
  select html from ${postBodies} where post_id = ${id} and ${sql.placeholder("bodies")}::boolean), '')`;
const IS_WANTED = and(IS_SHOWN, sql`${listings.postId} = any(${sql.placeholder("ids")}::bigint[])`);

const postsById = preparedOnce((database) =>
  database
    .select({ ...POST, blog: BLOG, version: VERSION, html: HTML })
    .from(listings)
    .innerJoin(posts, eq(id, listings.postId))
    .innerJoin(blogs, eq(blogs.id, listings.blogId))
    .where(IS_WANTED)
    .prepare("posts_by_id"),
);

const versionsById = preparedOnce((database) =>
  database
    .select({ id, version: VERSION })
    .from(listings)
    .innerJoin(posts, eq(id, listings.postId))
    .innerJoin(blogs, eq(blogs.id, listings.blogId))
    .where(IS_WANTED)
    .prepare("versions_by_id"),
);

function inOrderOf<Row extends { id: number }>(ids: number[], rows: Row[]): Row[] {
  const found = new Map(rows.map((row) => [row.id, row]));
  return ids.flatMap((each) => found.get(each) ?? []);
}

/** In the order of `ids`, less any that are not shown. */
export async function loadPosts(ids: number[], { bodies }: { bodies: boolean }): Promise<ShownPost[]> {
  return ids.length === 0 ? [] : inOrderOf(ids, await postsById().execute({ ids, bodies }));
}

/** Like `loadPosts`, for a caller that may have the posts already. */
export async function loadVersions(ids: number[]): Promise<PostVersion[]> {
  return ids.length === 0 ? [] : inOrderOf(ids, await versionsById().execute({ ids }));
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

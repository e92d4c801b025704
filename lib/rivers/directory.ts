import { and, desc, eq, inArray, notInArray, type SQL, sql } from "drizzle-orm";
import { db } from "@/db/client";
import { blogCategories, blogs, type Category, listings } from "@/db/schema";
import { fold } from "@/lib/base/text/words";
import { allCategories } from "@/lib/blogs/categories";
import { carriedBy, inCategories } from "./conditions";
import { findPage, IS_SHOWN, inRiver } from "./paging";
import { PUBLIC_BLOG, type PublicBlog } from "./rivers";
import { FACE_ID, loadPosts, type Named, type ShownPost } from "./shown-posts";

const IS_MEMBER = notInArray(blogs.state, ["suspended", "left"]);
const PAGE_SIZE = 30;
const HEADLINES = 3;
const WRITERS = 6;
const byName = new Intl.Collator("en", { numeric: true });

export type Member = PublicBlog & { categoryIds: number[] };

export async function allMembers(compare = byName.compare): Promise<Member[]> {
  const categoryIds = sql<number[]>`array(select category_id from blog_categories where blog_id = blogs.id)`;
  const members = await db()
    .select({ ...PUBLIC_BLOG, categoryIds })
    .from(blogs)
    .where(IS_MEMBER);
  return members.sort((a, b) => compare(a.name, b.name));
}

export function memberNames(): Promise<Omit<Named, "id">[]> {
  return db().select({ slug: blogs.slug, name: blogs.name }).from(blogs).where(IS_MEMBER).orderBy(blogs.slug);
}

type WithHeadlines<Subject> = Subject & { latest: ShownPost[] };

async function withHeadlines<Subject>(lists: { subject: Subject; ids: number[] }[]): Promise<WithHeadlines<Subject>[]> {
  const posts = await loadPosts(
    lists.flatMap(({ ids }) => ids),
    { bodies: false },
  );
  return lists.map(({ subject, ids }) => ({
    ...subject,
    latest: ids.flatMap((id) => posts.find((post) => post.id === id) ?? []),
  }));
}

export async function blogDirectory(
  text: string,
  page: number,
  compare = byName.compare,
): Promise<{ blogs: WithHeadlines<Member>[]; total: number; more: boolean }> {
  const wanted = fold(text.trim());
  const found = (await allMembers(compare)).filter((blog) =>
    fold(`${blog.name} ${blog.description ?? ""} ${blog.siteUrl ?? ""}`).includes(wanted),
  );
  const shown = found.slice((page - 1) * PAGE_SIZE, page * PAGE_SIZE);
  const latest = await db()
    .select({
      blogId: blogs.id,
      ids: sql<number[]>`to_json(array(
        select post_id from listings where shown and blog_id = blogs.id order by placed_at desc, post_id desc limit ${HEADLINES}))`,
    })
    .from(blogs)
    .where(
      inArray(
        blogs.id,
        shown.map(({ id }) => id),
      ),
    );
  const lists = shown.map((subject) => ({
    subject,
    ids: latest.find(({ blogId }) => blogId === subject.id)?.ids ?? [],
  }));
  return { blogs: await withHeadlines(lists), total: found.length, more: found.length > page * PAGE_SIZE };
}

export async function categoryDirectory(): Promise<WithHeadlines<Category & { blogCount: number }>[]> {
  const [categories, links] = await Promise.all([
    allCategories(),
    db()
      .select({ categoryId: blogCategories.categoryId, blogId: blogs.id, member: sql<boolean>`${IS_MEMBER}` })
      .from(blogCategories)
      .innerJoin(blogs, eq(blogs.id, blogCategories.blogId)),
  ]);
  const lists = categories.map(async (category) => {
    const own = links.filter(({ categoryId }) => categoryId === category.id);
    const filter = inCategories([category.id], carriedBy(own.map(({ blogId }) => blogId)));
    const { ids } = await findPage(inRiver(filter), { size: HEADLINES });
    return { subject: { ...category, blogCount: own.filter(({ member }) => member).length }, ids };
  });
  return withHeadlines(await Promise.all(lists));
}

export type ActiveBlog = Named & { faceId: string | null; posts: number };

/** The blogs of the planet's latest posts, which works on a busy planet and on a quiet one. */
function blogsOfLatestPosts(order: SQL, count: number): Promise<ActiveBlog[]> {
  const recent = db()
    .select({ blogId: listings.blogId, placedAt: listings.placedAt })
    .from(listings)
    .where(IS_SHOWN)
    .orderBy(desc(listings.placedAt))
    .limit(300)
    .as("recent");
  return db()
    .select({ id: blogs.id, slug: blogs.slug, name: blogs.name, faceId: FACE_ID, posts: sql`count(*)`.mapWith(Number) })
    .from(recent)
    .innerJoin(blogs, and(eq(blogs.id, recent.blogId), IS_MEMBER))
    .groupBy(blogs.id)
    .orderBy(order, blogs.name)
    .limit(count);
}

export function mostActiveBlogs(count: number): Promise<ActiveBlog[]> {
  return blogsOfLatestPosts(sql`count(*) desc`, count);
}

export interface Writers {
  /** The blogs that posted last. */
  writers: ActiveBlog[];
  members: number;
}

export async function recentWriters(): Promise<Writers> {
  const [writers, members] = await Promise.all([
    blogsOfLatestPosts(sql`max(placed_at) desc`, WRITERS),
    db().$count(blogs, IS_MEMBER),
  ]);
  return { writers, members };
}

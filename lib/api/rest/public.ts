import { and, eq } from "drizzle-orm";
import { z } from "zod";
import { db } from "@/db/client";
import { blogCategories } from "@/db/schema";
import { emptySchema, idSchema } from "@/lib/base/fields";
import { Refusal } from "@/lib/base/refusal";
import { storable } from "@/lib/base/text/storable";
import { allCategories } from "@/lib/blogs/categories";
import { loadPlanet } from "@/lib/planet/settings";
import { allMembers } from "@/lib/rivers/directory";
import { inRiver, isCursor } from "@/lib/rivers/paging";
import { blogRiver, categoryRiver } from "@/lib/rivers/rivers";
import { loadPage, loadPost } from "@/lib/rivers/shown-posts";
import { placedOnDays, search, searchSchema } from "@/lib/search/search";
import { notFound } from "../refusals";
import { endpoint } from "./endpoint";
import { BAD_CURSOR, cursorField, isNumber, limitField, onwards, pageOf, riverFilter, riverSchema } from "./lists";
import { blogJson, blogSchema, categoryJson, categorySchema, postJson, postSchema, textOrNull } from "./shapes";

const slugSchema = z.object({ slug: z.string().transform(storable) });
const days = {
  from: searchSchema.shape.from.describe("The first day, such as 2025-01-31, in the planet’s time zone."),
  to: searchSchema.shape.to.describe("The last day."),
};

const listPosts = endpoint({
  method: "GET",
  path: "/posts",
  summary: "A river, newest first",
  description: "Without filters, the front page. A post must meet every filter that is given.",
  who: "anyone",
  input: riverSchema.extend(days),
  answer: pageOf(postSchema),
  async run({ cursor, limit, bodies, ...request }, { url }) {
    const filter = and(await riverFilter(request), placedOnDays(request, (await loadPlanet()).timeZone));
    const { posts, older } = await loadPage(inRiver(filter), { before: cursor, size: limit }, { bodies });
    return { items: posts.map((post) => postJson(post, bodies)), ...onwards(url, older) };
  },
});

const getPost = endpoint({
  method: "GET",
  path: "/posts/{id}",
  summary: "One post",
  description: "If another copy of the article stands in for it now, that copy is given, under its own id.",
  who: "anyone",
  input: idSchema,
  answer: postSchema,
  run: async ({ id }) => postJson((await loadPost(id)) ?? notFound("post"), true),
});

const listBlogs = endpoint({
  method: "GET",
  path: "/blogs",
  summary: "The members, in the order in which they joined",
  who: "anyone",
  input: z.object({ category: riverSchema.shape.category, cursor: cursorField(isNumber), limit: limitField }),
  answer: pageOf(blogSchema),
  async run({ category: slug, cursor, limit }, { url }) {
    const [members, categories] = await Promise.all([allMembers(), allCategories()]);
    const category = slug ? (categories.find((each) => each.slug === slug) ?? notFound("category")) : null;
    const rest = members
      .filter(({ id, categoryIds }) => id > Number(cursor ?? 0) && (!category || categoryIds.includes(category.id)))
      .sort((a, b) => a.id - b.id);
    const items = rest.slice(0, limit).map((blog) =>
      blogJson(
        blog,
        categories.filter(({ id }) => blog.categoryIds.includes(id)),
      ),
    );
    return { items, ...onwards(url, rest.length > limit ? items.at(-1)?.id : null) };
  },
});

const getBlog = endpoint({
  method: "GET",
  path: "/blogs/{slug}",
  summary: "One blog",
  who: "anyone",
  input: slugSchema,
  answer: blogSchema,
  async run({ slug }) {
    const blog = (await blogRiver(slug)) ?? notFound("blog");
    const links = await db().select().from(blogCategories).where(eq(blogCategories.blogId, blog.id));
    const categories = (await allCategories()).filter(({ id }) => links.some((link) => link.categoryId === id));
    return blogJson(blog, categories);
  },
});

const listCategories = endpoint({
  method: "GET",
  path: "/categories",
  summary: "All categories",
  who: "anyone",
  input: emptySchema,
  answer: z.object({ items: z.array(categorySchema) }),
  run: async () => ({ items: (await allCategories()).map(categoryJson) }),
});

const getCategory = endpoint({
  method: "GET",
  path: "/categories/{slug}",
  summary: "One category",
  who: "anyone",
  input: slugSchema,
  answer: categorySchema,
  run: async ({ slug }) => categoryJson((await categoryRiver(slug)) ?? notFound("category")),
});

const excerptSchema = z.array(z.object({ text: z.string(), match: z.boolean() }));

const searchPosts = endpoint({
  method: "GET",
  path: "/search",
  summary: "Search the posts",
  description: "`q` is what the site’s search box takes. To search `in` saved posts or the timeline, send a token.",
  who: "anyone",
  input: searchSchema.extend({
    ...riverSchema.pick({ blog: true, category: true, language: true, limit: true, bodies: true }).shape,
    ...days,
    q: z.string().trim().min(1).transform(storable),
    // The page passes over a value that it does not know, but a program should hear of its mistake.
    in: searchSchema.shape.in.unwrap().default("planet"),
    order: searchSchema.shape.order.unwrap().default("date"),
    cursor: cursorField((text) => isCursor(text) || isNumber(text)),
  }),
  answer: pageOf(z.object({ ...postSchema.shape, excerpt: excerptSchema }).meta({ id: "FoundPost" })).extend({
    nearSpelling: textOrNull.describe("Another query to try, when this one found nothing."),
    complete: z.boolean().describe("False if the order of best match left old matches out."),
  }),
  async run({ cursor, limit, bodies, ...request }, { actor, client, url }) {
    // Best match has numbered pages, so its cursor is a number.
    const isRanked = request.order === "best";
    if (cursor && isNumber(cursor) !== isRanked) throw new Refusal(BAD_CURSOR, "cursor");
    const page = isRanked ? Number(cursor ?? 1) : 1;
    const searcher = { actor, client, timeZone: (await loadPlanet()).timeZone };
    const found = await search(searcher, request, { before: isRanked ? undefined : cursor, page, size: limit });
    return {
      items: found.posts.map((post) => ({ ...postJson(post, bodies), excerpt: found.excerpts.get(post.id) ?? [] })),
      ...onwards(url, found.ranking?.more ? page + 1 : found.older),
      nearSpelling: found.nearSpelling,
      complete: found.ranking?.complete ?? true,
    };
  },
});

export const PUBLIC = { listPosts, getPost, listBlogs, getBlog, listCategories, getCategory, searchPosts };

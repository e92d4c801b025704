// Posts, blogs and categories as the REST API shows them.

import { z } from "zod";
import { inEnglish } from "@/lib/base/messages/translator";
import type { Wording } from "@/lib/base/messages/wording";
import { blogPath, categoryPath, imagePath, postPath } from "@/lib/base/paths";
import type { PublicBlog } from "@/lib/rivers/rivers";
import type { Named, ShownPost } from "@/lib/rivers/shown-posts";
import { absolute, contentOf } from "@/lib/syndication/channel";

export const momentSchema = z.date().meta({ format: "date-time" });
export const textOrNull = z.string().nullable();
export const namedSchema = z.object({ id: z.int(), slug: z.string(), name: z.string() }).meta({ id: "Named" });

const pageUrl = z.string().describe("Its page on the planet.");

export const postSchema = z
  .object({
    id: z.int(),
    title: textOrNull.describe("Plain text, as are all fields but `html`."),
    url: textOrNull.describe("The original."),
    pageUrl,
    placedAt: momentSchema.describe("Its place in rivers, which never changes."),
    editedAt: momentSchema.nullable(),
    authors: z.array(z.string()),
    tags: z.array(z.string()),
    language: textOrNull.describe("A language tag, or null when it is not known."),
    direction: z.enum(["ltr", "rtl"]),
    teaser: z.string(),
    html: textOrNull.describe("The cleaned body, with its pictures’ own addresses."),
    attachments: z.array(z.object({ url: z.string(), mimeType: z.string(), bytes: z.number().nullable() })),
    source: z.object({ name: z.string(), url: textOrNull }).nullable().describe("Named by an upstream planet."),
    blog: namedSchema,
    alsoVia: z.array(namedSchema).describe("Other members that carry the same article."),
    categories: z.array(namedSchema),
  })
  .meta({ id: "Post" });

export function postJson(post: ShownPost, bodies: boolean): z.input<typeof postSchema> {
  return { ...post, pageUrl: absolute(postPath(post)), html: bodies ? contentOf(post) : null };
}

export const blogSchema = z
  .object({
    ...namedSchema.shape,
    description: textOrNull,
    siteUrl: textOrNull,
    feedUrl: z.string(),
    faceUrl: textOrNull,
    pageUrl,
    categories: z.array(namedSchema),
  })
  .meta({ id: "Blog" });

export function blogJson(blog: PublicBlog, categories: Named[]): z.input<typeof blogSchema> {
  const faceUrl = blog.faceId && absolute(imagePath(blog.faceId));
  return { ...blog, faceUrl, pageUrl: absolute(blogPath(blog)), categories };
}

export const categorySchema = z
  .object({ ...namedSchema.shape, description: textOrNull, pageUrl })
  .meta({ id: "Category" });

export function categoryJson(category: Named & { description: string | null }): z.input<typeof categorySchema> {
  return { ...category, pageUrl: absolute(categoryPath(category)) };
}

/** What the planet words itself, which a program gets in English. */
export const englishSchema = z.custom<Wording>().transform(inEnglish).pipe(z.string());

// What every list shares: its cursor, its page, and for posts the filters that make a river.

import { and, type SQL } from "drizzle-orm";
import { z } from "zod";
import { languageField } from "@/lib/base/fields";
import { withQuery } from "@/lib/base/paths";
import { findPart, partSchema } from "@/lib/readers/timeline-parts";
import { inLanguages } from "@/lib/rivers/conditions";
import { isCursor } from "@/lib/rivers/paging";
import { absolute } from "@/lib/syndication/channel";
import { notFound } from "../refusals";

export const BAD_CURSOR = "That is not a cursor which this list gave. Leave it out to start again.";

export const limitField = z.coerce.number().int().min(1).max(100).default(30);

export function cursorField(isValid: (text: string) => boolean): z.ZodOptional<z.ZodString> {
  return z
    .string()
    .refine(isValid, BAD_CURSOR)
    .optional()
    .describe("The `nextCursor` of the page before. Its form may change.");
}

export function isNumber(text: string): boolean {
  return /^[1-9]\d{0,8}$/.test(text);
}

export const riverSchema = z.object({
  blog: partSchema.shape.blog.describe("A blog’s slug."),
  category: partSchema.shape.category.describe("A category’s slug."),
  tag: partSchema.shape.tag,
  author: partSchema.shape.author,
  language: languageField.describe("An ISO 639-1 code, such as de."),
  cursor: cursorField(isCursor),
  limit: limitField,
  bodies: z.stringbool().default(true).describe("With `false`, each post’s `html` is null."),
});

/** True of the posts that meet every filter named. */
export async function riverFilter(
  request: z.output<typeof partSchema> & { language?: string | null },
): Promise<SQL | undefined> {
  const filters = partSchema.keyof().options.map(async (kind) => {
    const part = await findPart(partSchema.parse({ [kind]: request[kind] }));
    return part === undefined ? notFound(kind) : part?.filter;
  });
  return and(...(await Promise.all(filters)), inLanguages(request.language ? [request.language] : []));
}

const onwardsSchema = z.object({
  nextCursor: z.string().nullable().describe("Null on the last page."),
  next: z.string().nullable().describe("The address of the next page, with the same filters."),
});

export function pageOf<Item extends z.ZodType>(
  item: Item,
): z.ZodObject<{ items: z.ZodArray<Item> } & typeof onwardsSchema.shape> {
  return z.object({ items: z.array(item), ...onwardsSchema.shape });
}

export function onwards(url: URL, cursor: string | number | null | undefined): z.input<typeof onwardsSchema> {
  if (!cursor) return { nextCursor: null, next: null };
  return { nextCursor: String(cursor), next: absolute(withQuery(url.pathname + url.search, { cursor })) };
}

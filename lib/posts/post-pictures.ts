import { hash } from "node:crypto";
import { and, eq } from "drizzle-orm";
import { type Database, db } from "@/db/client";
import { isAnyOf } from "@/db/params";
import { listings, postPictures } from "@/db/schema";
import { POST_PICTURES_PATH } from "@/lib/base/paths";

/** A shorter photo stays in the HTML. A drawing never does, because feed readers refuse SVG in a `data:` address. */
const LONGEST_INLINE = 100_000;
const INLINE_PICTURE = /<img src="data:image\/(svg|png|gif|jpeg|webp|avif)(?:\+xml)?;base64,([^"]*)"/g;

type PostPicture = typeof postPictures.$inferInsert;

/** A clean body as it is stored: its drawings and large pictures have addresses, and are rows of their own. */
export function splitPictures(postId: number, clean: string): { html: string; pictures: PostPicture[] } {
  const pictures = new Map<string, PostPicture>();
  const html = clean.replace(INLINE_PICTURE, (whole, format: string, data: string) => {
    if (format !== "svg" && data.length <= LONGEST_INLINE) return whole;
    const name = `${hash("sha256", data, "hex").slice(0, 24)}.${format}`;
    pictures.set(name, { postId, name, bytes: Buffer.from(data, "base64") });
    return `<img src="${POST_PICTURES_PATH}${postId}/${name}"`;
  });
  return { html, pictures: [...pictures.values()] };
}

/** Stores pictures once their bodies are stored. `rewritten` are the posts whose earlier pictures give way. */
export async function storePictures(tx: Database, pictures: PostPicture[], rewritten: number[]): Promise<void> {
  if (rewritten.length > 0) await tx.delete(postPictures).where(isAnyOf(postPictures.postId, rewritten));
  // One statement takes at most 65,535 values.
  for (let start = 0; start < pictures.length; start += 1000)
    await tx.insert(postPictures).values(pictures.slice(start, start + 1000));
}

/** Undefined unless readers can see the post, so that hiding a post hides its pictures too. */
export async function loadPostPicture(postId: number | null, name: string): Promise<Buffer | undefined> {
  if (postId === null) return undefined;
  const [picture] = await db()
    .select({ bytes: postPictures.bytes })
    .from(postPictures)
    .innerJoin(listings, eq(listings.postId, postPictures.postId))
    .where(and(eq(postPictures.postId, postId), eq(postPictures.name, name), eq(listings.shown, true)));
  return picture?.bytes;
}

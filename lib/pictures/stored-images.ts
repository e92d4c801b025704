import { createHash } from "node:crypto";
import decodeIco from "decode-ico";
import { eq, inArray, sql } from "drizzle-orm";
import type { Sharp } from "sharp";
import { type Database, db } from "@/db/client";
import { NOW } from "@/db/clock";
import { images } from "@/db/schema";
import { phrase } from "@/lib/base/messages/wording";
import { Refusal } from "@/lib/base/refusal";

const MAX_PIXELS = 50_000_000;
/** Phones take up to 200 million. A JPEG that is not progressive is shrunk as it is read, so its size costs no memory. */
const MAX_PHOTO_PIXELS = 250_000_000;
const MAX_ICO_BYTES = 1024 * 1024;
const SIZES = {
  face: { width: 128, height: 128, fit: "cover" },
  logo: { width: 512, height: 512, fit: "inside" },
  wideLogo: { width: 1024, height: 128, fit: "inside" },
} as const;

type Use = keyof typeof SIZES;

/** The decoder believes the sizes in a file, so they are checked before it sees them. */
function isPlausibleIco(bytes: Buffer): boolean {
  const count = bytes.readUInt16LE(4);
  if (bytes.length > MAX_ICO_BYTES || count > 32) return false;
  return Array.from({ length: count }, (_, index) => bytes.readUInt32LE(18 + 16 * index)).every((start) => {
    const isPng = bytes.toString("latin1", start + 1, start + 4) === "PNG";
    return isPng || (bytes.readUInt32LE(start + 4) <= 512 && bytes.readUInt32LE(start + 8) <= 1024);
  });
}

async function open(bytes: Buffer): Promise<Sharp> {
  // Loading sharp costs 30 MB of memory, so a process loads it only when it has a picture to work on.
  const { default: sharp } = await import("sharp");
  // sharp reads all common formats but ICO, which most sites' icons are.
  const isIco = bytes.readUInt32BE(0) === 0x100 && isPlausibleIco(bytes);
  const [icon] = isIco ? decodeIco(bytes).sort((a, b) => b.width - a.width) : [];
  if (icon?.type === "bmp") return sharp(icon.data, { raw: { width: icon.width, height: icon.height, channels: 4 } });
  const picture = icon?.data ?? bytes;
  const { format, compression, isProgressive, width, height } = await sharp(picture, {
    limitInputPixels: false,
  }).metadata();
  // iPhones save HEIC, whose header sharp can read and whose pixels it cannot.
  if (compression === "hevc" && width * height <= MAX_PIXELS) {
    const { default: decodeHeic } = await import("heic-decode");
    const { data, ...size } = await decodeHeic({ buffer: bytes });
    return sharp(data, { raw: { width: size.width, height: size.height, channels: 4 } });
  }
  const limitInputPixels = format === "jpeg" && !isProgressive ? MAX_PHOTO_PIXELS : MAX_PIXELS;
  // Some phones write JPEG files that draw a harmless warning, on which sharp would stop.
  return sharp(picture, { limitInputPixels, failOn: "truncated" });
}

/** Draws the picture anew as WebP, so that nothing but its pixels is ever served. */
export async function shrinkPicture(bytes: Buffer, use: Use): Promise<Buffer> {
  try {
    return await (await open(bytes))
      .timeout({ seconds: 10 })
      .rotate()
      .resize(SIZES[use])
      .webp({ quality: 88 })
      .toBuffer();
  } catch (error) {
    throw new Refusal(
      error instanceof Error && /pixel limit/.test(error.message)
        ? phrase("feeds.pictureTooLarge", { limit: MAX_PIXELS / 1e6 })
        : phrase("feeds.notAPicture"),
      use,
    );
  }
}

export async function storeImage(tx: Database, bytes: Buffer): Promise<string> {
  const id = createHash("sha256").update(bytes).digest("hex").slice(0, 24);
  await tx
    .insert(images)
    .values({ id, bytes })
    .onConflictDoUpdate({ target: images.id, set: { createdAt: NOW } });
  return id;
}

export async function loadImage(id: string): Promise<Buffer | undefined> {
  const [image] = await db().select().from(images).where(eq(images.id, id));
  return image?.bytes;
}

/** Removes those of `ids` that nothing shows, or without `ids` all such pictures that are over a day old. */
export async function removeUnusedImages(tx: Database = db(), ids?: string[]): Promise<void> {
  const chosen = ids ? inArray(images.id, ids) : sql`${images.createdAt} < now() - interval '1 day'`;
  await tx.delete(images).where(sql`${chosen} and ${images.id} not in (
    select id from (
      select uploaded_face_id as id from blogs union select icon_face_id from blogs
      union select logo_id from planet union select wide_logo_id from planet
      union select face_id from former_looks
      union select unnest(array[before->>'uploadedFaceId', before->>'iconFaceId', before->>'formerFaceId'])
        from decisions where item_kind = 'look'
    ) used where id is not null)`);
}

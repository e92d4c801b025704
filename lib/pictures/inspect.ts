import { Refusal } from "@/lib/base/refusal";

const MAX_MEGAPIXELS = 50;
export const SVG = "image/svg+xml";

const SIGNATURES: [RegExp, string][] = [
  [/^\xff\xd8\xff/, "image/jpeg"],
  [/^\x89PNG\r\n/, "image/png"],
  [/^GIF8[79]a/, "image/gif"],
  [/^RIFF.{4}WEBP/s, "image/webp"],
  [/^.{4}ftyp.{0,24}avi[fs]/s, "image/avif"],
];

function isSvg(head: string): boolean {
  const firstElement = /<([a-z][\w:.-]*)/i.exec(head.replace(/<!--.*?-->/gs, ""))?.[1];
  return /^(\xef\xbb\xbf)?\s*</.test(head) && /^(\w+:)?svg$/.test(firstElement ?? "");
}

/** Told from the bytes, since servers mislabel pictures and can label anything as one. */
export function pictureType(bytes: Buffer): string | null {
  const head = bytes.toString("latin1", 0, 4096);
  return SIGNATURES.find(([signature]) => signature.test(head))?.[1] ?? (isSvg(head) ? SVG : null);
}

/** Refuses what is no picture, or would take a reader's browser too much memory to show. */
export async function checkPicture(bytes: Buffer): Promise<void> {
  const type = pictureType(bytes);
  // Only a program reads this.
  if (!type) throw new Refusal("That address gives no JPEG, PNG, GIF, WebP, AVIF or SVG picture.");
  if (type === SVG) return;
  const { default: sharp } = await import("sharp");
  // Only the header is read here.
  const { width, height } = await sharp(bytes, { limitInputPixels: false })
    .metadata()
    .catch(() => {
      // Only a program reads this.
      throw new Refusal("That picture is damaged.");
    });
  if (width * height > MAX_MEGAPIXELS * 1e6) {
    // Only a program reads this.
    throw new Refusal(`That picture has more than the limit of ${MAX_MEGAPIXELS} million pixels.`);
  }
}

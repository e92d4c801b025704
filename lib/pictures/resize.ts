import pLimit from "p-limit";
import type { Sharp, WebpOptions } from "sharp";
import { pictureType } from "./inspect";
import type { Size } from "./sizes";

const SECONDS_LIMIT = 20;
/** Every frame of an animation is in memory at once, at four bytes a pixel. */
const MAX_ANIMATED_PIXELS = 25e6;
/** Without loss, text and flat colour take far fewer bytes a pixel than this, and photos take several times more. */
const FLAT_BYTES_A_PIXEL = 0.5;
const PHOTO_QUALITY = 70;
const DRAWING_QUALITY = 85;

// Decoding the largest picture allowed can take 300 MB, so only one is decoded at a time.
const oneAtATime = pLimit(1);

export interface Resized {
  bytes: Buffer;
  /** The size of the original, turned upright. */
  size: Size;
}

/** sharp reads only the first frame of an animated PNG or AVIF. */
function movesUnseen(bytes: Buffer): boolean {
  const type = pictureType(bytes);
  if (type === "image/png") return bytes.subarray(0, bytes.indexOf("IDAT")).includes("acTL");
  return type === "image/avif" && bytes.subarray(0, 64).includes("avis");
}

function isLossless(bytes: Buffer): boolean {
  const type = pictureType(bytes);
  return type === "image/png" || type === "image/gif" || (type === "image/webp" && bytes.includes("VP8L"));
}

async function encode(picture: Sharp, original: Buffer, size: Size, width: number, moves: boolean): Promise<Buffer> {
  const asWebp = async (options: WebpOptions): Promise<Buffer> => {
    const bytes = await picture.clone().webp(options).timeout({ seconds: SECONDS_LIMIT }).toBuffer();
    // Shrinking blurs flat colour into many shades, so a screenshot's original is often both sharper and lighter.
    return bytes.length < original.length ? bytes : original;
  };
  if (moves) return asWebp({ quality: PHOTO_QUALITY, effort: 1 });
  if (!isLossless(original)) return asWebp({ quality: PHOTO_QUALITY });
  if (original.length < FLAT_BYTES_A_PIXEL * size.width * size.height) {
    const exact = await asWebp({ lossless: true, effort: 2 });
    if (exact.length < FLAT_BYTES_A_PIXEL * width * width * Math.max(1, size.height / size.width)) return exact;
  }
  return asWebp({ quality: DRAWING_QUALITY, smartSubsample: true });
}

/** A raster picture as WebP, no wider than `width`. Gives the original where that is lighter, or cannot be converted. */
export function resizePicture(original: Buffer, width: number): Promise<Resized> {
  return oneAtATime(async () => {
    const { default: sharp } = await import("sharp");
    // The results are kept on disk, so sharp's own cache would only hold memory.
    sharp.cache(false);
    const { autoOrient: size, pages = 1 } = await sharp(original).metadata();
    const moves = pages > 1;
    if (movesUnseen(original) || (moves && pages * size.width * size.height > MAX_ANIMATED_PIXELS)) {
      return { bytes: original, size };
    }
    const picture = sharp(original, { animated: moves, autoOrient: true, failOn: "error" });
    picture.resize({ width, withoutEnlargement: true });
    // Browsers show much that fails here, such as a cut-off photo or a strip too tall for WebP.
    return { bytes: await encode(picture, original, size, width, moves).catch(() => original), size };
  });
}

import { createHash } from "node:crypto";
import sharp from "sharp";

export const png = (background: string) =>
  sharp({ create: { width: 32, height: 32, channels: 3, background } })
    .png()
    .toBuffer();

/** Which of red, green and blue there is most of. */
export async function colourOf(picture: Buffer) {
  const means = (await sharp(picture).stats()).channels.slice(0, 3).map(({ mean }) => mean);
  return ["red", "green", "blue"][means.indexOf(Math.max(...means))];
}

/** Coloured grain, which compresses at least as badly as a photo does. The same on every run. */
export function photo(width: number, height: number) {
  const small = { width: Math.ceil(width / 12), height: Math.ceil(height / 12), channels: 3 as const };
  const grain = createHash("shake256", { outputLength: small.width * small.height * 3 }).digest();
  return sharp(grain, { raw: small }).resize(width, height, { fit: "fill" });
}

import sharp from "sharp";

/** A plain square, in the shape that `setInputFiles` takes. */
export async function picture() {
  const create = { width: 120, height: 120, channels: 3, background: "#2a7f9e" } as const;
  return { name: "picture.png", mimeType: "image/png", buffer: await sharp({ create }).png().toBuffer() };
}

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

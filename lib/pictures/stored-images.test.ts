import { readFileSync } from "node:fs";
import sharp from "sharp";
import { expect, test } from "vitest";
import { colourOf, png } from "@/test/pictures";
import { shrinkPicture } from "./stored-images";

const svg = (size) =>
  Buffer.from(
    `<svg xmlns="http://www.w3.org/2000/svg" width="${size}" height="${size}"><script>x()</script><rect width="100%" height="100%" fill="red"/></svg>`,
  );
const words = (...values) => Buffer.from(Uint32Array.from(values).buffer);
const ico = (image) =>
  Buffer.concat([Buffer.from([0, 0, 1, 0, 1, 0, 16, 16, 0, 0, 1, 0, 32, 0]), words(image.length, 22), image]);

/** Sixteen red pixels square, whatever size it claims. */
const bitmap = (claimed) =>
  Buffer.concat([
    words(40, claimed, 2 * claimed, 0x200001, 0, 0, 0, 0, 0, 0),
    words(...Array(256).fill(0xffff0000)),
    Buffer.alloc(64),
  ]);

test.each([
  ["PNG", () => png("red")],
  ["SVG", () => svg(16)],
  // Made from a red square with libheif's heif-enc.
  ["HEIC", () => readFileSync("test/red.heic")],
  [
    "a JPEG of 64 million pixels",
    () =>
      sharp({ create: { width: 8000, height: 8000, channels: 3, background: "red" } })
        .jpeg({ optimiseCoding: false })
        .toBuffer(),
  ],
  ["ICO that holds a PNG", async () => ico(await png("red"))],
  ["ICO that holds a bitmap", () => ico(bitmap(16))],
])("a face in %s is drawn anew as WebP", async (_name, make) => {
  const face = await shrinkPicture(await make(), "face");
  expect(await sharp(face).metadata()).toMatchObject({ format: "webp", width: 128, height: 128 });
  expect(await colourOf(face)).toBe("red");
});

test.each([
  ["too many pixels", svg(8000), "limit of 50 million pixels"],
  ["an ICO that claims a huge size", ico(bitmap(600)), "could not be read"],
  ["a web page", Buffer.from("<html>Not found</html>"), "could not be read"],
  ["an empty file", Buffer.alloc(0), "could not be read"],
])("refuses %s", (_name, bytes, why) => expect(shrinkPicture(bytes, "face")).rejects.toThrow(why));

test("a photo taken sideways is turned upright, and loses its place and camera", async () => {
  const photo = await sharp(await png("red"))
    .extend({ right: 32, background: "blue" })
    .withMetadata({ orientation: 6, exif: { IFD0: { Make: "Test camera" } } })
    .jpeg()
    .toBuffer();
  const face = await shrinkPicture(photo, "face");
  const top = await sharp(face).extract({ left: 96, top: 0, width: 32, height: 32 }).toBuffer();
  expect(await colourOf(top)).toBe("red");
  expect((await sharp(face).metadata()).exif).toBeUndefined();
});

import { randomBytes } from "node:crypto";
import { writeFile } from "node:fs/promises";
import sharp from "sharp";
import { expect, testWithOnePlanet } from "./support/fixtures";

const test = testWithOnePlanet();

/** Playwright is slow to pass a large buffer to the browser, and quick with a path. */
async function file(bytes) {
  const path = test.info().outputPath(`${bytes.length}.jpg`);
  await writeFile(path, bytes);
  return path;
}

for (const javaScriptEnabled of [true, false]) {
  test.describe(`with JavaScript ${javaScriptEnabled ? "on" : "off"}`, () => {
    test.use({ javaScriptEnabled });

    test("a file over the limit gets the form's message, and a phone's photo is taken", async ({ pageOf }) => {
      const admin = await pageOf("admin");
      const [name, logo] = [admin.getByLabel("Name", { exact: true }), admin.getByLabel("Logo", { exact: true })];
      const save = () => admin.getByRole("button", { name: "Save settings" }).click();
      await admin.goto("/admin");
      await name.fill("Größere Bilder");
      await logo.setInputFiles(await file(Buffer.alloc(30 * 2 ** 20)));
      await save();
      await expect(admin.getByText("over the limit of 20 MB")).toBeVisible();
      await expect(name).toHaveValue("Größere Bilder");

      // Noise makes the file as large as a real photo, and larger than the 10 MB that Next passes on by default.
      const raw = { width: 3000, height: 3000, channels: 3 } as const;
      const photo = await sharp(randomBytes(raw.width * raw.height * 3), { raw })
        .jpeg({ quality: 100 })
        .toBuffer();
      expect(photo.length).toBeGreaterThan(11 * 2 ** 20);
      await logo.setInputFiles(javaScriptEnabled ? await file(photo) : "test/red.heic");
      await save();
      await expect(admin.getByText("settings are saved")).toBeVisible();
    });
  });
}

import sharp from "sharp";
import { expect, test } from "vitest";
import { folderWith, plutoDatabase } from "@/test/archives";
import { worded } from "@/test/wording";
import { facesFromFolder } from "./faces";
import { readListAt } from "./list-file";
import { readMemberList } from "./lists/read-list";

test("a Pluto database of several planets needs to be told which", async () => {
  const path = plutoDatabase({
    feeds: [
      {
        id: 1,
        key: "ash",
        feed_url: null,
        auto_feed_url: "https://ash.example/feed",
        auto_title: "Ash",
        includes: "ruby",
      },
      { id: 2, key: "box", feed_url: "https://box.example/feed" },
    ],
    sites: [
      { id: 1, key: "trees" },
      { id: 2, key: "shrubs" },
    ],
    subscriptions: [
      { site_id: 1, feed_id: 1 },
      { site_id: 2, feed_id: 2 },
    ],
  });
  await expect(readListAt(path, {})).rejects.toThrow("trees, shrubs");
  expect(await readListAt(path, { part: "trees" })).toMatchObject({
    blogs: [{ name: "Ash", feedUrl: "https://ash.example/feed", filters: [{ value: "(?i)ruby" }] }],
    skipped: [{ entry: "https://box.example/feed" }],
  });
});

test("faces are found anywhere in a folder, and those that are not are reported", async () => {
  const png = await sharp({ create: { width: 8, height: 8, channels: 3, background: "red" } })
    .png()
    .toBuffer();
  const sections = ["ash", "box", "elm"].map((name) => `[https://${name}.example/feed]\nface = ${name}.png`);
  const list = await readMemberList(Buffer.from(sections.join("\n")));
  const faces = await facesFromFolder(list, folderWith({ "heads/Ash.PNG": png, "box.png": "text" }));
  expect([...faces.keys()]).toEqual(["https://ash.example/feed"]);
  expect(worded(list.ignored).map(({ entry }) => entry)).toEqual(["elm.png", "box.png"]);
});

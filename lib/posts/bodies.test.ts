import { randomBytes } from "node:crypto";
import { expect, test } from "vitest";
import { db } from "@/db/client";
import { packedBodies } from "@/db/schema";
import { entry, makeBlog, postTitled, river } from "@/test/blogs";
import { useDatabase } from "@/test/database";
import { loadOriginals, replaceBodies } from "./bodies";

useDatabase();

const long = "Crème brûlée 𝄞 日本語 ".repeat(20_000);

test.each([
  ["nothing", "", ""],
  ["markup that was all removed", "<script>x()</script>", ""],
  ["odd characters", "\uFEFFa\r\n\t\\x00 \u2028", "\uFEFFa \uD83D"],
  ["a text far longer than the dictionary", `<div>${long}</div>`, `<p>${long}</p>`],
])("%s comes back as it came", async (_, content, html) => {
  await makeBlog("Blog", [entry("Post")]);
  const { id } = await postTitled("Post");
  const original = { content, type: "text", base: "http://blog.test/" };
  await replaceBodies(db(), [{ postId: id, original, html, cleanerVersion: 1 }]);
  expect((await loadOriginals(db(), [id])).get(id)).toEqual(original);
  expect(await river()).toMatchObject([{ html: html.toWellFormed() }]);
});

test("the text that an original shares with its HTML is not stored again", async () => {
  await makeBlog("Blog", [entry("Post", 1, { body: `<p onclick="x()">${randomBytes(6000).toString("base64")}</p>` })]);
  const [{ original }] = await db().select().from(packedBodies);
  expect(original.length).toBeLessThan(300);
});

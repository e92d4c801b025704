import { expect, test } from "vitest";
import { db } from "@/db/client";
import { stylesheets } from "@/db/schema";
import { parseInput } from "@/lib/base/fields";
import { loadPlanet } from "@/lib/planet/settings";
import { loadStylesheet, stylesheetFor } from "@/lib/planet/stylesheet";
import { useDatabase } from "@/test/database";
import { makeUser } from "@/test/people";
import { discardStylesheetDraft, restorePreviousStylesheet, saveStylesheet, stylesheetSchema } from "./edit-stylesheet";

useDatabase();

async function seenBy(actor, path = "/") {
  const sheet = stylesheetFor(await loadPlanet(), actor, path);
  return sheet && loadStylesheet(sheet.id);
}

test("a draft is for admins alone, and publishing can be undone", async () => {
  const [admin, reader] = [await makeUser("admin"), await makeUser()];
  await saveStylesheet(admin, { css: "first", step: "publish" });
  await saveStylesheet(admin, { css: "second", step: "preview" });
  expect([await seenBy(admin), await seenBy(reader), await seenBy(null)]).toEqual(["second", "first", "first"]);
  expect([await seenBy(admin, "/admin/stylesheet"), await seenBy(null, "/signin?next=/admin")]).toEqual([null, null]);
  await discardStylesheetDraft(admin);
  expect(await seenBy(admin)).toBe("first");

  await saveStylesheet(admin, { css: "third", step: "publish" });
  await saveStylesheet(admin, { css: "third", step: "publish" });
  await restorePreviousStylesheet(admin);
  expect(await seenBy(null)).toBe("first");
  await saveStylesheet(admin, { css: "", step: "publish" });
  expect(await seenBy(null)).toBeNull();
  expect(await db().select().from(stylesheets)).toMatchObject([{ css: "first" }]);
});

const parse = (css) => parseInput(stylesheetSchema, { css: `p {}\r\n${css}`, step: "preview" });

test.each([
  '@import "https://fonts.example.org/a.css";',
  "@IMPORT url(//fonts.example.org/a.css);",
  "body { background: URL( 'http://example.org/a.png' ) }",
  'body { background: image-set("https://example.org/a.png" 1x) }',
  "body { background: image-set(url(/a.png) 1x, url(https://example.org/b.png) 2x) }",
  "body { background: url(images/old-site.png) }",
])("a file from elsewhere is refused by its line: %s", (css) => expect(() => parse(css)).toThrow(/^Line 2 loads/));

test.each([
  "/* url(https://example.org/credit) */",
  'a[href^="https://"]::after { content: "url(x)" }',
  `p { background: url("data:image/svg+xml,<svg xmlns='http://www.w3.org/2000/svg' fill='url(x)'/>") }`,
  "p { mask: url(/logo.svg); filter: url(#soft); background: image-set(url(/a.png) 1x) }",
])("this loads nothing from elsewhere: %s", (css) => expect(parse(css).css).toBe(`p {}\n${css}`));

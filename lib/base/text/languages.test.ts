import { expect, test } from "vitest";
import { ownLanguageName } from "./languages";

test("a language's own name starts with a capital where its script has them", () => {
  expect(["es", "de", "ru", "ka", "ja"].map(ownLanguageName)).toEqual([
    "Español",
    "Deutsch",
    "Русский",
    "ქართული",
    "日本語",
  ]);
});

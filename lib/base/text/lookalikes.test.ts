import { expect, test } from "vitest";
import { lookAlike } from "./lookalikes";

test.each([
  "alice MILLER",
  " Alice\u00a0 Mil ler.",
  "Аliсе Miller",
  "AIice Mi11er",
  "Ali\u200bce Millér",
  "Ａｌｉｃｅ Miller",
  "Alice rniller",
  "ΑLΙCΕ ΜΙLLΕR",
])("%j passes for Alice Miller", (name) => {
  expect(lookAlike("Alice Miller", name)).toBe(true);
});

test.each([
  ["Alice Miller", "Alice Milner"],
  ["Alice", "Alice 2"],
  ["山田", "山本"],
  ["…", "!!"],
])("%s does not pass for %s", (first, second) => {
  expect(lookAlike(first, second)).toBe(false);
});

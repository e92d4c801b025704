import fc from "fast-check";
import { expect, test } from "vitest";
import { spaced, spacedWordsOf, wordsOf } from "./words";

test.each([
  ["Łódź, STRAẞE and Øre", "lodz strasse and ore"],
  ["cafe\u0301 soft\u00adhyphen ｗｉｄｅ", "cafe softhyphen wide"],
  ["C++, C# and a#b", "c++ c# and a b"],
  ["é C++, C# and a#b", "e c++ c# and a b"],
  ["Go言語が好き", "go 言 語 が 好 き"],
  ["हिन्दी भाषा", "हिन्दी भाषा"],
])("the words of %s", (text, words) => expect(wordsOf(text).join(" ")).toBe(words));

test("the short way to spaced words gives what the long way does", () => {
  const pieces = fc.constantFrom(..."aZ7  \n\t.,_-+#–—‘’“”…é語", "x".repeat(50), "++");
  const property = fc.property(fc.string({ unit: pieces }), (text) => {
    expect(spacedWordsOf(text)).toBe(spaced(wordsOf(text)));
  });
  fc.assert(property, { seed: 8, numRuns: 3000, examples: [["x".repeat(100)], ["x".repeat(101)], ["…"]] });
});

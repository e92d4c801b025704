import { expect, test } from "vitest";
import { wordsOf } from "./words";

test.each([
  ["Łódź, STRAẞE and Øre", "lodz strasse and ore"],
  ["cafe\u0301 soft\u00adhyphen ｗｉｄｅ", "cafe softhyphen wide"],
  ["C++, C# and a#b", "c++ c# and a b"],
  ["é C++, C# and a#b", "e c++ c# and a b"],
  ["Go言語が好き", "go 言 語 が 好 き"],
  ["हिन्दी भाषा", "हिन्दी भाषा"],
])("the words of %s", (text, words) => expect(wordsOf(text).join(" ")).toBe(words));

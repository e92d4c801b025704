import { expect, test } from "vitest";
import { excerptOf } from "./excerpt";
import { parseQuery } from "./query";

const marked = (text, query) =>
  excerptOf(
    text,
    parseQuery(query).map((term) => ({ ...term, forms: [] })),
    "en",
  )
    .map((run) => (run.match ? `[${run.text}]` : run.text))
    .join("");

test.each([
  ["Le CAFÉ des cafés", "cafe", "Le [CAFÉ] des cafés"],
  ["Run pg_dump, not pg alone", "pg_dump", "Run [pg_dump], not pg alone"],
  ["C and C++ <b>", "c++", "C and [C++] <b>"],
  ["我们使用数据库。", "数据库", "我们使用[数据库]。"],
  ["one two three", '"one two" "two three"', "[one two][ three]"],
  ["A moorhen, unmoored", "moor*", "A [moorhen], unmoored"],
  ["Only the title matched", "other", "Only the title matched"],
])("%s", (text, query, excerpt) => expect(marked(text, query)).toBe(excerpt));

test("a long text is cut between words around the first match", () => {
  const filler = "filler ".repeat(200);
  expect(marked(`${filler}needle ${filler}`, "needle")).toMatch(/^…(filler ){5,10}\[needle\]( filler){20,30}…$/);
});

import { expect, test } from "vitest";
import { translatorFor } from "@/lib/base/messages/translator";
import { policyHtml } from "./about";

test("the policy's headings rank below the page's", () => {
  expect(policyHtml({ about: "# Rules\n## Detail", translations: {} }, translatorFor("en"))).toBe(
    "<h2>Rules</h2>\n<h3>Detail</h3>\n",
  );
});

test("the policy can hold no script, and loads nothing", () => {
  const about = "<script>x()</script> [a](javascript:x()) ![b](http://other.test/b.png)";
  expect(policyHtml({ about, translations: {} }, translatorFor("en"))).not.toMatch(/<script|href="javascript|<img/);
});

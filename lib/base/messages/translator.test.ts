import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test, vi } from "vitest";
import { Refusal } from "../refusal";
import { DAY, HOUR } from "../text/dates";
import { browserLanguage, firstOffered } from "./choose-language";
import { translatorFor } from "./translator";
import { dateValue, phrase, sentences } from "./wording";

const added = mkdtempSync(join(tmpdir(), "orrery-messages-"));
mkdirSync(join(added, "he"));
const hebrew = { justNow: "עכשיו", inAMoment: "", textTooLong: "{length" };
writeFileSync(join(added, "he", "common.json"), `\uFEFF${JSON.stringify(hebrew)}`);
writeFileSync(join(added, "he", "site.json"), "{ not JSON");
vi.stubEnv("ORRERY_MESSAGES_DIR", added);
afterAll(() => rmSync(added, { recursive: true }));

test.each([
  [undefined, "de-AT,de;q=0.9,en;q=0.8", "de"],
  [undefined, "fr-FR,fr;q=0.9,es;q=0.5,en;q=0.4", "es"],
  [undefined, "en;q=0.2, JA", "ja"],
  [undefined, "de;q=0, fr", undefined],
  [undefined, "*", undefined],
  [undefined, ";;,=", undefined],
  ["a=b; orrery-language=ja", "de", "ja"],
  ["orrery-language=xx", "de", "de"],
])("the cookie %s and the header %s choose %s", (cookie, header, language) => {
  expect(browserLanguage(cookie, header)).toBe(language);
});

test("a choice that the planet no longer has is passed over", () => {
  expect(firstOffered("fr", null, "es")).toBe("es");
  expect(firstOffered("fr")).toBe("en");
});

test("an added language falls back to English for what is missing, empty or broken, and says what is broken", () => {
  const warn = vi.spyOn(process, "emitWarning").mockImplementation(() => {});
  const t = translatorFor("he");
  expect([t.direction, t("common.justNow"), t("common.inAMoment")]).toEqual(["rtl", "עכשיו", "in a moment"]);
  expect(t("common.textTooLong", { length: 9, max: 5 })).toBe("This has 9 characters. Shorten it to 5.");
  expect(warn.mock.calls.join("\n")).toMatch(/site\.json cannot be read.*\n.*common\.textTooLong in he/);
});

test("a stored phrase is said in any language, with its dates and lists, and people's words stay as they are", () => {
  const first = dateValue(new Date("2026-03-01T23:30Z"), "date", "Asia/Tokyo");
  const stored = JSON.parse(JSON.stringify(phrase("common.twoSentences", { first, second: ["{a}", "<b>'"] })));
  expect(translatorFor("en").say(stored)).toBe("2 Mar 2026 {a} and <b>'");
  expect(translatorFor("de").say(stored)).toBe("2. März 2026 {a} und <b>'");
  expect(translatorFor("ja").say(sentences("一。", null, "二。"))).toBe("一。二。");
});

test("a refusal's message is English, and its wording is anyone's", () => {
  const refusal = new Refusal(phrase("common.chooseFile"));
  expect(refusal.message).toBe("Choose a file.");
  expect(translatorFor("es").say(refusal.wording)).toBe("Elige un archivo.");
});

test.each([
  [-3 * DAY, "3 days ago"],
  [2.1 * HOUR, "in 2 hours"],
  [0, "just now"],
])("%i ms from now is %s", (distance, words) => {
  expect(translatorFor("en").fromNow(new Date(Date.now() + distance))).toBe(words);
});

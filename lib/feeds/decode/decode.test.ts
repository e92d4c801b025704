import iconv from "iconv-lite";
import { expect, test } from "vitest";
import { worded } from "@/test/wording";
import { decode } from ".";

const FRENCH = "Crème brûlée – “déjà vu” pour 5 €";
const RUSSIAN = "Сегодня вышла новая версия нашей программы, и она стала намного быстрее прежней.";
const JAPANESE = "今日は新しいバージョンを公開しました。これまでよりもずっと速くなっています。";
const declared = (label, text) => `<?xml version="1.0" encoding="${label}"?><title>${text}</title>`;

test.each(["utf-8", "utf-16le", "utf-16be", "utf-32le", "utf-32be"])("%s is read with or without a mark", (charset) => {
  const text = declared("iso-8859-1", FRENCH);
  for (const addBOM of [true, false]) expect(decode(iconv.encode(text, charset, { addBOM })).text).toBe(text);
});

test.each([
  ["ISO-8859-1 means windows-1252", "ISO-8859-1", undefined, "windows-1252", FRENCH],
  ["the header outranks a false claim of UTF-8", "utf-8", "text/xml; charset=koi8-r", "koi8-r", RUSSIAN],
  ["the declaration outranks a server's default", "cp1251", "text/xml; charset=iso-8859-1", "cp1251", RUSSIAN],
  ["a label that cannot decode the bytes is passed over", "euc-jp", undefined, "shift_jis", JAPANESE],
  ["a claim of UTF-16 on narrow bytes is passed over", "utf-16", undefined, "windows-1252", FRENCH],
  ["an unknown label is passed over", "base64", undefined, "windows-1252", FRENCH],
])("%s", (_, label, header, charset, text) => {
  expect(decode(iconv.encode(declared(label, text), charset), header).text).toContain(text);
});

test.each([
  ["windows-1252", FRENCH],
  ["windows-1254", "Yarın sabah ışıklar yanınca dağa çıkacağız."],
  ["windows-1250", "Sławomir Dąbrowski"],
  ["iso-8859-2", "Sławomir Dąbrowski"],
  ["windows-1251", RUSSIAN],
  ["koi8-r", RUSSIAN],
  ["ibm866", RUSSIAN],
  ["shift_jis", JAPANESE],
  ["euc-jp", JAPANESE],
])("undeclared %s is recognised, and the guess reported", (charset, text) => {
  const repairs = new Set<string>();
  expect(decode(iconv.encode(`<title>${text}</title>`, charset), null, repairs).text).toContain(text);
  expect(worded([...repairs]).join()).toContain(charset);
});

test("ISO-2022-JP is recognised by its escapes", () => {
  expect(decode(Buffer.from("<a>\x1b$BF|K\\\x1b(B</a>")).text).toBe("<a>日本</a>");
});

test("a legacy byte pasted into UTF-8 spoils nothing", () => {
  const bytes = Buffer.concat([Buffer.from(declared("utf-8", "naïve café")), Buffer.of(0x92)]);
  expect(decode(bytes).text).toContain("naïve café</title>’");
});

test("text encoded twice is recovered, but not a quoted example of that", () => {
  expect(decode(Buffer.from("cafÃ© itâ€™s")).text).toBe("café it’s");
  expect(decode(Buffer.from("café became cafÃ©")).text).toBe("café became cafÃ©");
});

import { expect, test } from "vitest";
import { parseEnvFile, unknownNameWarnings } from "./env-file";

const TEXT = 'PORT=8080\n# The sender\nMAIL_FROM="Planète <planet@example.org>"\n';
const WINDOWS = `\ufeff${TEXT.replaceAll("\n", "\r\n")}`;

test.each([
  ["UTF-8", Buffer.from(TEXT)],
  ["UTF-8 with a byte order mark and CRLF", Buffer.from(WINDOWS)],
  ["UTF-16", Buffer.from(WINDOWS, "utf16le")],
  ["big-endian UTF-16", Buffer.from(WINDOWS, "utf16le").swap16()],
])("a .env saved as %s gives every setting", (_, bytes) => {
  expect(parseEnvFile(bytes)).toEqual({
    values: { PORT: "8080", MAIL_FROM: "Planète <planet@example.org>" },
    warnings: [],
  });
});

const parse = (text) => parseEnvFile(Buffer.from(text));

test.each([
  ["a line of spaces", "A=1\n   \nB=2"],
  ["an indented comment", "A=1\n  # C=3, it's off\nB=2"],
  ["a tab before a name", "A=1\n\tB=2"],
  ["a no-break space from a web page", "A=1\n\u00a0B\u00a0=\u00a02"],
  ["export, spaces and comments after values", "export A = 1 # one\nexport\tB='2' # it's two"],
  ["a comment at the very end", "A=1\nB=2\n# C=3"],
])("%s loses no setting", (_, text) => {
  expect(parse(text)).toEqual({ values: { A: "1", B: "2" }, warnings: [] });
});

test("quotes keep spaces, # and line breaks, and an empty value takes nothing from the next line", () => {
  const { values, warnings } = parse(`A=\nB=" a # b "\nC='x\\n$y'\nD="1\n2\\n3"\nE=a=b`);
  expect(values).toEqual({ A: "", B: " a # b ", C: "x\\n$y", D: "1\n2\n3", E: "a=b" });
  expect(warnings).toEqual([]);
});

test.each([
  ["AUTH_SECRET hunter2", /not understood/],
  ["AUTH_SECRET: hunter2", /not understood/],
  ['AUTH_SECRET="hunter2', /quotes that do not enclose/],
  ['AUTH_SECRET="hunter2\nB="2"', /quotes that do not enclose/],
  ["AUTH_SECRET=hunter2#more", /cuts AUTH_SECRET short/],
  ["A=hunter2", /sets A again/],
])("%j is warned of by its line, without its value", (line, warning) => {
  const { values, warnings } = parse(`A=1\n\n${line}\nC=3`);
  expect(values.C).toBe("3");
  expect(warnings).toEqual([expect.stringMatching(warning)]);
  expect(warnings[0]).toMatch(/^Line 3 of \.env (?!.*hunter2)/);
});

test.each([
  ["ORRERY_DATADIR", "ORRERY_DATA_DIR"],
  ["ORRERY_PORT", "PORT"],
  ["orrery_url", "ORRERY_URL"],
  ["SMPT_URL", "SMTP_URL"],
  ["DATABSE_URL", "DATABASE_URL"],
  ["DATA_DIR", "ORRERY_DATA_DIR"],
])("%s is answered with %s", (name, nearest) => {
  expect(unknownNameWarnings([], [name])).toEqual([
    `${name} is not a setting, and does nothing. The nearest is ${nearest}.`,
  ]);
});

test("other programs' names are left in peace", () => {
  expect(unknownNameWarnings(["POST", "ORRERY_URL"], ["NODE_OPTIONS", "TZ", "https_proxy", "PGHOST"])).toEqual([]);
});

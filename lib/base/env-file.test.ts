import { expect, test } from "vitest";
import { parseEnvFile } from "./env-file";

const TEXT = 'PORT=8080\n# The sender\nMAIL_FROM="Planète <planet@example.org>"\n';
const WINDOWS = `\ufeff${TEXT.replaceAll("\n", "\r\n")}`;

test.each([
  ["UTF-8", Buffer.from(TEXT)],
  ["UTF-8 with a byte order mark and CRLF", Buffer.from(WINDOWS)],
  ["UTF-16", Buffer.from(WINDOWS, "utf16le")],
  ["big-endian UTF-16", Buffer.from(WINDOWS, "utf16le").swap16()],
])("a .env saved as %s gives every setting", (_, bytes) => {
  expect(parseEnvFile(bytes)).toEqual({ PORT: "8080", MAIL_FROM: "Planète <planet@example.org>" });
});

import { expect, test } from "vitest";
import { firstLine } from "./read-password";

const password = " größe matters ";

test.each([
  ["no line end", Buffer.from(password)],
  ["a Unix line end", Buffer.from(`${password}\n`)],
  ["a byte order mark and a Windows line end", Buffer.from(`\ufeff${password}\r\n`)],
  ["UTF-16, as PowerShell writes", Buffer.from(`\ufeff${password}\r\n`, "utf16le")],
  ["Latin-1", Buffer.from(`${password}\n`, "latin1")],
])("a password file with %s gives the same password", (_, bytes) => {
  expect(firstLine(bytes)).toBe(password);
});

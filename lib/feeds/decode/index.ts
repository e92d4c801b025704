import { isAscii, isUtf8 } from "node:buffer";
import { phrase } from "@/lib/base/messages/wording";
import type { Repairs } from "../types";
import { charsetFor, decodeAs } from "./charsets";
import { damage, guessCharset } from "./guess";
import { mendUtf8, undoDoubleEncoding } from "./utf8";

interface Decoded {
  text: string;
  encoding: string;
}

/** Bytes as text. What the bytes show outranks what the declaration or the header claims. */
export function decode(input: Uint8Array, contentType?: string | null, repairs: Repairs = new Set()): Decoded {
  const bytes = Buffer.from(input.buffer, input.byteOffset, input.byteLength);
  const wide = wideCharset(bytes);
  if (wide) return { text: decodeAs(bytes, wide), encoding: wide };

  const body = bytes.subarray(bytes.toString("hex", 0, 3) === "efbbbf" ? 3 : 0);
  const stated = statedCharsets(body, contentType);
  const decoded = decodeNarrow(body, stated, repairs);
  const wrong = stated.find((charset) => charset !== decoded.encoding);
  if (wrong && !isAscii(body))
    repairs.add(phrase("feeds.repairWrongEncoding", { stated: wrong, encoding: decoded.encoding }));
  if (stated.length === 0 && decoded.encoding !== "utf-8")
    repairs.add(phrase("feeds.repairNoEncoding", { encoding: decoded.encoding }));
  return decoded;
}

/** UTF-16 and UTF-32 show in a byte order mark, or in where the zero bytes of the first characters fall. */
function wideCharset(bytes: Buffer): string | null {
  const start = bytes.toString("hex", 0, 8);
  if (/^fffe0000|^(?:(?!00)..000000){2}/.test(start)) return "utf-32le";
  if (/^0000feff|^(?:000000(?!00)..){2}/.test(start)) return "utf-32be";
  if (/^fffe|^(?:(?!00)..00){4}/.test(start)) return "utf-16le";
  if (/^feff|^(?:00(?!00)..){4}/.test(start)) return "utf-16be";
  return null;
}

/** Most trusted first: the header, unless it holds the Latin-1 that servers add by default. */
function statedCharsets(bytes: Buffer, contentType?: string | null): string[] {
  const declaration =
    /<\?xml[^<>]{0,100}?encoding\s*=\s*["']?([\w.:-]+)|<meta[^<>]{0,200}?charset\s*=\s*["']?([\w.:-]+)/i;
  const match = declaration.exec(bytes.toString("latin1", 0, 4096));
  const declared = charsetFor(match?.[1] ?? match?.[2]);
  const served = charsetFor(/charset\s*=\s*["']?([\w.:-]+)/i.exec(contentType ?? "")?.[1]);
  return (served === "windows-1252" ? [declared, served] : [served, declared]).filter((charset) => charset !== null);
}

function decodeNarrow(bytes: Buffer, stated: string[], repairs: Repairs): Decoded {
  if (isAscii(bytes) && bytes.includes("\x1b$B")) return decodeWith(bytes, "iso-2022-jp");
  if (isUtf8(bytes)) {
    const text = bytes.toString("utf8");
    const undone = isAscii(bytes) ? null : undoDoubleEncoding(text);
    if (undone) repairs.add("feeds.repairDoubleEncoding");
    return { text: undone ?? text, encoding: "utf-8" };
  }
  const mended = mendUtf8(bytes, stated.includes("utf-8"));
  if (mended !== null) {
    repairs.add("feeds.repairStrayBytes");
    return { text: mended, encoding: "utf-8" };
  }
  const candidates = stated.filter((charset) => !/^(?:utf|ucs)/.test(charset)).map((name) => decodeWith(bytes, name));
  const best = candidates.toSorted((a, b) => damage(a.text) - damage(b.text))[0];
  if (best && damage(best.text) <= bytes.length / 500) return best;
  const guessed = decodeWith(bytes, guessCharset(bytes));
  return best && damage(best.text) <= damage(guessed.text) ? best : guessed;
}

function decodeWith(bytes: Buffer, encoding: string): Decoded {
  return { text: decodeAs(bytes, encoding), encoding };
}

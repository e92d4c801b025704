import { isUtf8 } from "node:buffer";
import iconv from "iconv-lite";
import { decodeAs } from "./charsets";

const UTF8_OR_STRAY = /([\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3})|[\x80-\xff]/g;
/** The UTF-8 bytes of each upper windows-1252 character, one code unit a byte. */
const STRAY_AS_UTF8 = Array.from({ length: 128 }, (_, index) =>
  Buffer.from(decodeAs(Buffer.of(128 + index), "windows-1252")).toString("latin1"),
);

/** UTF-8 into which some legacy text was pasted. Null when the bytes are mostly something else. */
export function mendUtf8(bytes: Buffer, labelledUtf8: boolean): string | null {
  const raw = bytes.toString("latin1");
  let sound = 0;
  let stray = 0;
  for (const [, sequence] of raw.matchAll(UTF8_OR_STRAY)) {
    if (sequence) sound++;
    else stray++;
  }
  // Legacy Asian text forms valid sequences by chance, but never so many.
  if (sound < stray * (labelledUtf8 ? 1 : 4)) return null;
  const mended = raw.replace(UTF8_OR_STRAY, (found, sequence) => sequence ?? STRAY_AS_UTF8[found.charCodeAt(0) - 128]);
  return Buffer.from(mended, "latin1").toString("utf8");
}

/** "cafÃ©" as "café", if every character that is not ASCII has had that accident. A post that quotes one has others. */
export function undoDoubleEncoding(text: string): string | null {
  if (!/[ÃÂÐÑ][\x80-\xbf]|â[€\x80]/.test(text)) return null;
  const latin1 = text.replace(/[\u0100-\uffff]/g, (wide) => {
    const [byte = 0] = iconv.encode(wide, "windows-1252");
    return byte < 0x80 ? "\xff" : String.fromCharCode(byte);
  });
  const bytes = Buffer.from(latin1, "latin1");
  return isUtf8(bytes) ? bytes.toString("utf8") : null;
}

import iconv from "iconv-lite";

/** Known to iconv-lite, but no way to write a document. */
const NOT_CHARSETS = /^(?:base64|hex|binary|_internal)$/;

/** The name to decode with. As in browsers, a label stands for its usual superset: ISO-8859-1 for windows-1252. */
export function charsetFor(label: string | undefined): string | null {
  const name = label?.trim().toLowerCase();
  if (!name || NOT_CHARSETS.test(name)) return null;
  for (const spelling of [name, name.replaceAll("_", "-"), name.replace(/^(?:x-|win-?(?=\d))/, "")]) {
    const standard = standardName(spelling);
    if (standard === "iso-2022-jp" || (standard && iconv.encodingExists(standard))) return standard;
    if (iconv.encodingExists(spelling)) return spelling;
  }
  return null;
}

function standardName(label: string): string | null {
  try {
    const { encoding } = new TextDecoder(label);
    return encoding === "gbk" ? "gb18030" : encoding.replace(/^x-|-i$/, "");
  } catch {
    return null;
  }
}

/** iconv-lite does the work, since Node 20 decodes windows-1252 as ISO-8859-1. It lacks only ISO-2022-JP. */
export function decodeAs(bytes: Buffer, charset: string): string {
  return charset === "iso-2022-jp" ? new TextDecoder(charset).decode(bytes) : iconv.decode(bytes, charset);
}

import { analyse } from "chardet";
import { charsetFor, decodeAs } from "./charsets";

const SAMPLE_LENGTH = 16_000;
const HIGH_BYTE = /[\x80-\xff]/g;
const LATIN = /^(?:windows-125[0247]|iso-8859-2)$/;
const CYRILLIC = ["windows-1251", "koi8-r", "ibm866", "iso-8859-5", "mac-cyrillic", "ibm855"];

/** The likeliest legacy encoding of bytes that do not name their own. */
export function guessCharset(bytes: Buffer): string {
  const sample = proseOf(bytes);
  const raw = sample.toString("latin1");
  const isLatin = looksLatin(raw);
  const evident = isLatin
    ? (turkishCharset(raw) ?? polishCharset(raw))
    : cyrillicCharset(sample, count(raw, HIGH_BYTE));
  const plausible = (charset: string): boolean =>
    !charset.startsWith("utf") &&
    LATIN.test(charset) === isLatin &&
    damage(decodeAs(sample, charset)) <= raw.length / 1000;
  return (
    evident ??
    analyse(sample)
      .flatMap(({ name }) => charsetFor(name) ?? [])
      .find(plausible) ??
    "windows-1252"
  );
}

function count(text: string, pattern: RegExp): number {
  return text.match(pattern)?.length ?? 0;
}

/** The detector knows only some Cyrillic encodings. In the right one, eleven letters make up most of the text. */
function cyrillicCharset(sample: Buffer, letters: number): string | undefined {
  const [best] = CYRILLIC.map((charset) => ({
    charset,
    common: count(decodeAs(sample, charset), /[оеаинтсрвля]/g),
  })).sort((a, b) => b.common - a.common);
  return best && letters >= 10 && best.common > letters * 0.52 ? best.charset : undefined;
}

/** The bytes of ı, ş and ğ are rare in other Latin text, and where they occur, so do accents that Turkish lacks. */
function turkishCharset(raw: string): string | undefined {
  const isTurkish = count(raw, /[\xfd\xfe\xf0]/g) > count(raw, HIGH_BYTE) / 4 && !/[\xe1\xed\xe3\xeb]/.test(raw);
  return isTurkish ? "windows-1254" : undefined;
}

/** The byte of ł is ³ in the West, which stands in no word. Only ISO-8859-2 then has ą and ś where ± and ¶ are. */
function polishCharset(raw: string): string | undefined {
  if (!/[a-z]\xb3[a-z]/i.test(raw)) return undefined;
  return /[a-z][\xb1\xb6]/i.test(raw) ? "iso-8859-2" : "windows-1250";
}

/** How many characters of a decoded text show that the encoding was the wrong one. */
export function damage(text: string): number {
  return count(text, /[\ufffd\x80-\x9f]/g);
}

/** Markup is English to a detector, so only the runs of text that hold other than ASCII are shown to it. */
function proseOf(bytes: Buffer): Buffer {
  let prose = "";
  for (const [run] of bytes.toString("latin1").matchAll(/[^<>\n]+/g)) {
    if (/[\x80-\xff]/.test(run)) prose += `${run} `;
    if (prose.length > SAMPLE_LENGTH) break;
  }
  return Buffer.from(prose.slice(0, SAMPLE_LENGTH), "latin1");
}

/** Accented letters stand alone or in twos and threes among plain ones; other scripts come in runs. */
function looksLatin(raw: string): boolean {
  const inRuns = raw.match(/[\x80-\xff]{4,}|(?:[\x81-\x9f][\x40-\xfc]){2,}/g)?.join("").length ?? 0;
  return inRuns < count(raw, HIGH_BYTE) / 4;
}

import { analyse } from "chardet";
import { charsetFor, decodeAs } from "./charsets";

const SAMPLE_LENGTH = 16_000;
const LATIN = /^(?:windows-125[024]|iso-8859-2)$/;

/** The likeliest legacy encoding of bytes that do not name their own. */
export function guessCharset(bytes: Buffer): string {
  const sample = proseOf(bytes);
  const ranked = analyse(sample).flatMap(({ name }) => charsetFor(name) ?? []);
  const plausible = ranked.filter(
    (charset) =>
      !charset.startsWith("utf") &&
      LATIN.test(charset) === looksLatin(sample) &&
      damage(decodeAs(sample, charset)) <= sample.length / 1000,
  );
  return plausible[0] ?? "windows-1252";
}

/** How many characters of a decoded text show that the encoding was the wrong one. */
export function damage(text: string): number {
  return text.match(/[\ufffd\x80-\x9f]/g)?.length ?? 0;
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

/** Accented letters stand alone or in pairs among plain ones; other scripts come in runs. */
function looksLatin(sample: Buffer): boolean {
  const text = sample.toString("latin1");
  const high = text.match(/[\x80-\xff]/g)?.length ?? 0;
  const inRuns = text.match(/[\x80-\xff]{3,}|(?:[\x81-\x83][\x40-\x7e]){3,}/g)?.join("").length ?? 0;
  return inRuns < high / 4;
}

import { decodeHTMLStrict } from "entities/decode";
import { phrase, sentences, type Wording } from "@/lib/base/messages/wording";
import { Refusal } from "@/lib/base/refusal";
import { decode } from "@/lib/feeds/decode";
import { printable } from "@/lib/feeds/text";
import type { Repairs } from "@/lib/feeds/types";
import { isSqlite, openPlutoDatabase } from "../pluto-file";
import { readDrupal } from "./drupal";
import { readLines } from "./lines";
import { ListBuilder } from "./list-builder";
import { readNested } from "./nested";
import { readOpml } from "./opml";
import { readPluto } from "./pluto";
import { readPlutoDatabase } from "./pluto-database";
import { recogniseFormat, WHAT_IS_READ } from "./recognise";
import { readTable, rowsOf } from "./table";
import type { ListChoices, ListFormat, MemberList } from "./types";
import { readVenus } from "./venus";

export const FORMAT_NAMES: Record<ListFormat, Wording> = {
  opml: "OPML",
  venus: "Planet Venus",
  pluto: "Pluto",
  yaml: "YAML",
  json: "JSON",
  toml: "TOML",
  csv: "CSV",
  lines: phrase("moving.plainText"),
  drupal: "Drupal",
};

/** How ZIP, PDF, gzip and the older Excel's files begin. */
const PACKED = /^(?:504b0304|25504446|1f8b|d0cf11e0)/;
const LINE_COMMENTS = /(?:^|[ \t])#.*|^[ \t]*(?:;|\/\/).*|[ \t];[ \t].*/gm;
const XML_COMMENTS = /<!--.*?(?:-->|$)/gs;

/** The blogs in another planet's or a feed reader's list. The content tells its format and encoding. */
export async function readMemberList(bytes: Uint8Array, choices: ListChoices = {}): Promise<MemberList> {
  if (isSqlite(bytes)) return readDatabase(bytes, choices);
  if (PACKED.test(Buffer.from(bytes.subarray(0, 4)).toString("hex"))) throw new Refusal(phrase("moving.isPacked"));
  const repairs: Repairs = new Set();
  const decoded = decode(bytes, null, repairs);
  // A list that was copied from a web page may bring its code fence and its no-break spaces.
  const text = printable(decoded.text)
    .replace(/^```\w*$/gm, "")
    .replaceAll("\u00a0", " ");
  const format = choices.format ?? recogniseFormat(text);
  const list = new ListBuilder(FORMAT_NAMES[format]);
  await readText(list, text, format, choices);
  if (format === "opml") list.checkAgainst(decodeHTMLStrict(text), XML_COMMENTS, choices.skipUnread);
  else list.checkAgainst(text, LINE_COMMENTS, choices.skipUnread);
  if (repairs.size > 0) {
    const reason = phrase("moving.notUtf8", { encoding: decoded.encoding });
    list.ignore("encoding", reason);
  }
  const read = list.toList();
  if (read.blogs.length === 0 && !["opml", "venus"].includes(format))
    throw new Refusal(sentences(phrase("moving.hasNoFeeds", { format: read.format }), WHAT_IS_READ));
  return read;
}

/** Reads Pluto's planet.db, given by path or as bytes. */
export async function readDatabase(source: string | Uint8Array, choices: ListChoices): Promise<MemberList> {
  const list = new ListBuilder(FORMAT_NAMES.pluto);
  const database = await openPlutoDatabase(source);
  try {
    readPlutoDatabase(list, database, choices);
  } finally {
    database.close();
  }
  return list.toList();
}

async function readText(list: ListBuilder, text: string, format: ListFormat, choices: ListChoices): Promise<void> {
  if (format === "yaml" || format === "json" || format === "toml") {
    const { parseData } = await import("./data-formats");
    return readNested(list, parseData(text, format), choices);
  }
  const rows = format === "csv" && rowsOf(text);
  if (rows) return readTable(list, rows, choices);
  const readers = { opml: readOpml, venus: readVenus, pluto: readPluto, drupal: readDrupal, lines: readLines };
  // A table of one column is a list of lines.
  readers[format === "csv" ? "lines" : format](list, text, choices);
}

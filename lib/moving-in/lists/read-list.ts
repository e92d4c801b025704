import { Refusal } from "@/lib/base/refusal";
import { decode } from "@/lib/feeds/decode";
import { printable } from "@/lib/feeds/text";
import { readOpml } from "./opml";
import { readPluto } from "./pluto";
import type { MemberList } from "./types";
import { readVenus } from "./venus";

const WHAT_IS_READ = "Choose an OPML file, a Planet Venus config.ini or a Pluto planet.ini.";

/** The blogs in another planet's or a feed reader's list. The content tells its format and encoding. */
export function readMemberList(bytes: Uint8Array): MemberList {
  const repairs = new Set<string>();
  const { text, encoding } = decode(bytes, null, repairs);
  const list = readText(printable(text));
  if (repairs.size > 0) {
    const reason = `The file is not all UTF-8 and was read as ${encoding}. If names look wrong, save it as UTF-8.`;
    list.ignored.push({ entry: "encoding", reason });
  }
  return list;
}

function readText(text: string): MemberList {
  if (!text.trim()) throw new Refusal(`The file is empty. ${WHAT_IS_READ}`);
  const isMarkup = text.trimStart().startsWith("<");
  const isIni = !isMarkup && /^[ \t]*\[[^\n]+\]/m.test(text);
  if (isIni && /^[ \t]*\[[ \t]*https?:\/\//im.test(text)) return readVenus(text);
  if (isIni && /^[ \t]*(?:feed|feed_url|xml_url)[ \t]*[=:]/im.test(text)) return readPluto(text);
  if (isIni && /^[ \t]*\[planet\]/im.test(text)) return readVenus(text);
  if (/<(?:rss|feed|rdf:RDF)[\s>]/.test(text.slice(0, 1000)) && !/<opml/i.test(text.slice(0, 1000)))
    throw new Refusal(`This is one feed, not a list of blogs. ${WHAT_IS_READ}`);
  if (/<(?:opml|outline)[\s>]/i.test(text)) return readOpml(text);
  throw new Refusal(`This file is not a list of blogs. ${WHAT_IS_READ}`);
}

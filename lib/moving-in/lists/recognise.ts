import { phrase, sentences } from "@/lib/base/messages/wording";
import { Refusal } from "@/lib/base/refusal";
import { isAddress } from "./addresses";
import { isFeedKey } from "./entry";
import { parseIni } from "./ini";
import { rowsOf } from "./table";
import type { ListFormat } from "./types";
import { FLAGS } from "./types";

export const WHAT_IS_READ = phrase("moving.whatIsRead");

export const DRUPAL_OPENING = /^\{.*"(?:fid|cid|iid)"\s*:/;

/** An address that follows a key or a dash, or that is itself a key. */
const YAML_LINE = /^\s*(?:-\s+["'[{]|-\s+\w+:\/\/|(?:-\s+)?(?:"[^"]*"|[^,;\t|"]+):\s+["'[{]*\w+:|\S+:(?:\s|$))/;

/** Venus heads each section with a feed's address, and Pluto gives each a `feed`. The whole file decides. */
function iniDialect(text: string): ListFormat {
  const sections = parseIni(text, "pluto").sections.slice(1);
  const pluto = sections.filter(({ settings }) =>
    [...settings].some(([key, value]) => isFeedKey(key) && isAddress(value)),
  );
  const venus = sections.filter((section) => isAddress(section.name) && !pluto.includes(section));
  const hasPlanet = sections.some(({ name }) => /^planet$/i.test(name));
  if (venus.length > pluto.length || (hasPlanet && venus.length > 0 && venus.length === pluto.length)) return "venus";
  if (pluto.length > venus.length || venus.length === 0) return hasPlanet && !text.includes("://") ? "venus" : "pluto";
  throw new Refusal(phrase("moving.venusOrPluto", FLAGS));
}

/** Tells a list's format from its text alone, since files are often named without care. */
export function recogniseFormat(text: string): ListFormat {
  const opening = text.trimStart().slice(0, 1000);
  if (!opening) throw new Refusal(sentences(phrase("moving.fileEmpty"), WHAT_IS_READ));
  const isFeed = /<(?:rss|feed|rdf:RDF)[\s>]|jsonfeed\.org\\?\/version/.test(opening) && !/<opml/i.test(opening);
  if (isFeed) throw new Refusal(sentences(phrase("moving.isOneFeed"), WHAT_IS_READ));
  if (/^<(?!https?:)/.test(opening) && /<(?:opml|outline)[\s>]/i.test(text)) return "opml";
  if (/^<(?!https?:)/.test(opening)) throw new Refusal(sentences(phrase("moving.isNoList"), WHAT_IS_READ));
  if (DRUPAL_OPENING.test(opening)) return "drupal";

  const lines = text.split("\n").filter((line) => line.trim() && !/^\s*(?:[#;]|\/\/)/.test(line));
  // A heading of TOML's may be a quoted address, which alone would be JSON too.
  if (/^\["[^"]*"\]\s*$/.test(lines[0] ?? "") && /^\s*[\w-]+\s*=/.test(lines[1] ?? "")) return "toml";
  if (/^\s*(?:\{|\[\s*(?:[{\]]|\[?\s*"|\[?$))/.test(lines[0] ?? "")) return "json";
  const withAddress = lines.filter((line) => line.includes("://"));
  const mostly = (shape: RegExp): boolean =>
    withAddress.filter((line) => shape.test(line)).length > withAddress.length / 2;
  const hasHeadings = lines.some((line) => /^\s*\[.+\]\s*(?:[#;].*)?$/.test(line));
  const hasSettings = lines.some((line) => /^\s*[\w."' -]+=/.test(line));
  if (lines.some((line) => /^\s*\[\[[\w. "-]+\]\]/.test(line))) return "toml";
  if (
    hasSettings &&
    mostly(/^[^[].*["']\w+:\/\/|^["']/) &&
    !lines.some((line) => /^\s*[\w.-]+\s*=\s*(?!true|false)\p{L}/u.test(line))
  )
    return "toml";
  if (hasHeadings && (withAddress.length === 0 || mostly(/^\s*(?:\[|[\w.-]+\s*(?:=|:(?!\/\/)))/)))
    return iniDialect(text);
  if (/<outline\s/i.test(text)) return "opml";
  if (mostly(/\]\(https?:/)) return "lines";
  if (mostly(YAML_LINE)) return "yaml";
  return !/\s"~/.test(text) && rowsOf(text) ? "csv" : "lines";
}

import { phrase } from "@/lib/base/messages/wording";
import { isAddress, looksLikeFeed } from "./addresses";
import { isFeedKey } from "./entry";
import type { ListBuilder } from "./list-builder";

const TOKEN = /"((?:\\.|[^"\\])*)"|\S+/g;

function tokensOf(line: string): string[] {
  // Markdown's link is a name and an address. A link that only says "feed" names nothing.
  const plain = line.replace(/\(?\[([^[\]]*)\]\((https?:[^\s()]+)\)\)?/g, (_, name: string, address: string) =>
    isFeedKey(name) ? ` ${address} ` : ` ${JSON.stringify(name)} ${address} `,
  );
  const tokens = Array.from(plain.matchAll(TOKEN));
  const comment = tokens.findIndex(([token]) => token.startsWith("#"));
  return tokens
    .slice(0, comment < 0 ? undefined : comment)
    .map(([token, quoted]) => quoted?.replace(/\\(.)/g, "$1") ?? token.replace(/^<(.*)>$|^(\w+:\/\/.*)[,;]$/, "$1$2"));
}

/** One address a line. A name may stand before it, and newsboat's "~Name" and tags after it. */
export function readLines(list: ListBuilder, text: string): void {
  for (const [index, line] of text.split("\n").entries()) {
    const tokens = /^\s*(?:;|\/\/ )/.test(line) ? [] : tokensOf(line);
    const addresses = tokens.filter(isAddress);
    const feeds = addresses.some(looksLikeFeed) ? addresses.filter(looksLikeFeed) : addresses;
    const at = tokens.findIndex(isAddress);

    if (/^(?:query|exec|filter):/.test(tokens[0] ?? "")) list.skip(line, phrase("moving.newsboatProgram"), index + 1);
    else if (at < 0 && tokens.length > 0) list.skip(line, phrase("moving.lineWithoutAddress"), index + 1);

    const before = tokens.slice(0, Math.max(at, 0)).join(" ");
    const after = tokens.slice(at + 1).filter((token) => !addresses.includes(token));
    const dashed = /^[-–—]$/.test(after[0] ?? "") ? after.slice(1).join(" ") : undefined;
    const name = after.find((token) => token.startsWith("~"))?.slice(1) ?? dashed;
    for (const feed of feeds)
      list.add({
        feed,
        name: name ?? before.replace(/^(?:[-*•]|\d+[.)])(?: |$)|\s*[-–—:=|]$/g, ""),
        site: addresses.find((address) => !feeds.includes(address)),
        // In newsboat, "!" only keeps a feed out of the overview.
        categories: dashed ? [] : after.filter((token) => !/^[~!]/.test(token)),
      });
  }
}

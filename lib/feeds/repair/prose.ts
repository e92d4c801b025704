import { escapeText } from "../text";
import type { Repairs } from "../types";
import { decodeEntities } from "./entities";
import { localName, type Scanner, type Tag, type Token } from "./scanner";

interface Prose {
  text: string;
  /** True when the field held elements, and `text` is those written out as HTML. */
  isMarkup: boolean;
}

/** Reads a title or body up to its end tag. Null, with the scanner at the end of the entry, when there is none. */
export function readProse(scanner: Scanner, field: Tag, isXhtml: boolean, repairs: Repairs): Prose | null {
  const pieces: Token[] = [];
  const fieldName = field.name.toLowerCase();
  const open = new Map<string, number>();
  for (let token = scanner.next(); token; token = scanner.next()) {
    if (token.kind === "open" || token.kind === "close") {
      const name = token.name.toLowerCase();
      const depth = open.get(name) ?? 0;
      if (token.kind === "close" && depth === 0) {
        if (name === fieldName) return join(pieces, isXhtml, repairs);
        if (/^(?:item|entry|channel|feed)$/.test(localName(name))) return null;
      } else if (!token.empty) open.set(name, depth + (token.kind === "open" ? 1 : -1));
    }
    pieces.push(token);
  }
  return null;
}

function join(pieces: Token[], isXhtml: boolean, repairs: Repairs): Prose {
  const isMarkup = pieces.some((piece) => piece.kind === "open");
  // A body that starts as escaped HTML is still that when a tag or two were left unescaped.
  const first = pieces[0];
  const isEscaped = !isXhtml && (!isMarkup || (first?.kind === "text" && /^\s*&lt;[a-z]/i.test(first.text)));
  let text = "";
  for (const piece of pieces) {
    if ("text" in piece) {
      if (piece.kind === "text") text += isEscaped ? decodeEntities(piece.text, repairs) : piece.text;
      else text += isXhtml && isMarkup ? escapeText(piece.text) : piece.text;
    } else {
      // Word's <o:p> is no paragraph; other prefixes are XHTML's or MathML's.
      const name = piece.name.replace(/^(?!o:)[^:]*:/, "");
      text += piece.kind === "close" ? `</${name}>` : `<${name}${piece.attributes}${piece.empty ? "/" : ""}>`;
    }
  }
  return { text, isMarkup: isMarkup || isXhtml };
}

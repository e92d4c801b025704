import { decodeHTML } from "entities/decode";
import { decode } from "./decode";
import { webUrl } from "./links";
import { printable } from "./text";
import type { FeedDocument, OriginalBody } from "./types";

/** How pages say that an element is the post's body, the surest first. */
const MARKED_BODIES = [".e-content", '[itemprop~="articleBody"]', ".entry-content", ".post-content"];

/** Readability takes these for clutter or damages them, although the cleaner makes good use of them. */
const PARTS_TO_KEEP = [
  'script[type^="math/"], mjx-container, .katex, .math',
  ".highlight, .highlighttable, .sourceCode, .listingblock, pre",
  'svg[role="img"], figure',
  '.footnotes, #footnotes, .footnote, .sidenote, .marginnote, [role="doc-endnotes"], [role="doc-footnote"]',
  '[role="note"], .admonition, .admonitionblock, .callout, aside.note, aside.warning, aside.tip',
].join(", ");

export interface FoundArticle {
  article: OriginalBody;
  /** All the words of the page, to tell whether it is the one expected. */
  pageText: string;
}

function markedBody(document: Document): string | undefined {
  // Several such elements are teasers or comments, of which none can be trusted to be the post.
  const [body] = MARKED_BODIES.map((marker) => document.querySelectorAll(marker)).find((all) => all.length === 1) ?? [];
  return body?.innerHTML;
}

async function guessedBody(document: Document): Promise<string | undefined> {
  const { Readability } = await import("@mozilla/readability");
  const kept: string[] = [];
  for (const part of document.querySelectorAll(PARTS_TO_KEEP)) {
    if (!part.isConnected) continue;
    const standIn = document.createElement("span");
    standIn.setAttribute("data-orrery-kept", String(kept.push(part.outerHTML) - 1));
    standIn.textContent = part.textContent?.trim() || "A part without words.";
    part.replaceWith(standIn);
  }
  const serializer = (node: Node): Element => node as Element;
  const body = new Readability(document, { keepClasses: true, serializer }).parse()?.content;
  for (const standIn of body?.querySelectorAll("[data-orrery-kept]") ?? []) {
    standIn.outerHTML = kept[Number(standIn.getAttribute("data-orrery-kept"))] ?? "";
  }
  // Readability puts a wrapper of its own around what it found.
  return body?.firstElementChild?.innerHTML;
}

/** The post in a web page, without the site around it. It has not been through the cleaner. */
export async function findArticle({ bytes, url, contentType }: FeedDocument): Promise<FoundArticle | null> {
  const { parseHTML } = await import("linkedom");
  const source = printable(decode(bytes, contentType).text);
  // Minifiers leave out these tags, and linkedom does not supply them as a browser would.
  const { document } = parseHTML(
    `<html><body>${source.replace(/<\/?(?:!doctype|html|head|body)(?:\s[^<>]*)?>/gi, "")}</body></html>`,
  );
  const base = webUrl(document.querySelector("base")?.getAttribute("href") ?? undefined, url) ?? url;
  const pageText = decodeHTML(source.replace(/<[^<>]*>/g, " "));
  for (const outside of document.querySelectorAll("title, base, meta, link")) outside.remove();
  const content = markedBody(document) ?? (await guessedBody(document));
  return content ? { article: { content: printable(content), type: "html", base }, pageText } : null;
}

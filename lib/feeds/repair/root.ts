import { type Phrase, phrase } from "@/lib/base/messages/wording";
import type { Repairs } from "../types";
import { cutOff, notAFeed, Unreadable } from "../unreadable";
import { localName, Scanner } from "./scanner";

const OTHER_XML: Record<string, Phrase> = {
  opml: phrase("feeds.isOpml"),
  urlset: phrase("feeds.isSitemap"),
  sitemapindex: phrase("feeds.isSitemap"),
  svg: phrase("feeds.isPicture"),
};

/** Where the feed's root element starts, after any warnings that the server printed first. */
export function findRoot(xml: string, repairs: Repairs): number {
  const scanner = new Scanner(xml);
  const declaredAt = xml.search(/<\?xml\s/);
  let first: string | undefined;
  let pageAt = -1;
  let junk = false;
  for (let token = scanner.next(); token; token = scanner.next()) {
    if (token.kind === "text") junk ||= token.text.trim() !== "";
    if (token.kind !== "open") continue;
    const name = localName(token.name);
    first ??= name;
    if (pageAt < 0 && /^(?:html|head|body|script)$/.test(name)) pageAt = scanner.position;
    const isRoot = /^(?:rss|feed|rdf)$/.test(name) || (name === first && /^(?:channel|entry)$/.test(name));
    // A web page may quote a feed or carry RDF. Only a declaration after its start marks a real feed behind it.
    const inPage = pageAt >= 0 && !(pageAt < declaredAt && declaredAt < scanner.position);
    if (!isRoot || inPage || Object.hasOwn(OTHER_XML, first)) continue;
    if (junk || name !== first) repairs.add("feeds.repairLeadingText");
    return xml.lastIndexOf(`<${token.name}`, scanner.position - token.attributes.length - 1);
  }

  const other = first && Object.hasOwn(OTHER_XML, first) && OTHER_XML[first];
  if (other) throw notAFeed(other);
  if (pageAt >= 0 || /^(?:title|meta|link|div|p|h1|b|br|center)$/.test(first ?? "") || /^\s*<!doctype html/i.test(xml))
    throw new Unreadable("html-page", phrase("feeds.isWebPage"));
  if (declaredAt >= 0 && !first) throw cutOff();
  throw notAFeed(first && !junk ? phrase("feeds.isOtherXml", { kind: first }) : phrase("feeds.isOtherFile"));
}

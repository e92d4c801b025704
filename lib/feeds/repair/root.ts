import { cutOff, notAFeed, Unreadable } from "../unreadable";
import { localName, Scanner } from "./scanner";

const OTHER_XML: Record<string, string> = {
  opml: "an OPML list of feeds",
  urlset: "a sitemap",
  sitemapindex: "a sitemap",
  svg: "a picture",
};

/** Where the feed's root element starts, after any warnings that the server printed first. */
export function findRoot(xml: string, repairs: Set<string>): number {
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
    if (junk || name !== first) repairs.add("Text before the start of the feed was ignored.");
    return xml.lastIndexOf(`<${token.name}`, scanner.position - token.attributes.length - 1);
  }

  if (first && Object.hasOwn(OTHER_XML, first)) throw notAFeed(OTHER_XML[first] ?? first);
  if (pageAt >= 0 || /^(?:title|meta|link|div|p|h1|b|br|center)$/.test(first ?? "") || /^\s*<!doctype html/i.test(xml))
    throw new Unreadable("html-page", "This is a web page, not a feed. Look on it for a link named RSS, Atom or Feed.");
  if (declaredAt >= 0 && !first) throw cutOff();
  throw notAFeed(first && !junk ? `an XML document of the kind “${first}”` : "some other kind of file");
}

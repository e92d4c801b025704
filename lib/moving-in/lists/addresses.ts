// What can be told of an address in a list by looking at it.

/** Feed readers write `feed:` for http, and people leave the scheme out. */
export function withScheme(address: string): string {
  if (/^(?:www\.[\w.-]+$|[\w-]+\.[\w.-]+\/)/i.test(address)) return `https://${address}`;
  return address
    .replace(/^feed[:/](?=https?:)/i, "")
    .replace(/^(?:feed|itpc|pcast):\/\//i, "http://")
    .replace(/^\/\//, "https://");
}

export function isAddress(value: unknown): value is string {
  return typeof value === "string" && /^https?:\/\/\S/i.test(withScheme(value.trim()));
}

export function looksLikeFeed(address: string): boolean {
  if (/\.(?:png|jpe?g|gif|svg|webp|ico|css|js|xslt?|xsd|dtd)(?:\?|$)|\/\/(?:www\.w3|purl)\.org\//i.test(address))
    return false;
  return /(?<![a-z])(?:feeds?|rss|atom|rdf|syndication)(?![a-z])|\.xml(?![a-z])/i.test(address);
}

/** The addresses in any text, each cut at the first character that some format uses to end one. */
export function addressesIn(text: string): string[] {
  const plain = text
    .replace(/\\u([\da-f]{4})/gi, (_, code: string) => String.fromCharCode(Number.parseInt(code, 16)))
    .replaceAll("\\/", "/")
    .replaceAll("%%", "%");
  const found = plain.match(/\b(?:https?|feed):\/\/[^\s"'<>[\](){},;|\\]+/gi) ?? [];
  return found.map((address) => address.replace(/(?:&amp|&#0?38|[.:&])$/, ""));
}

/** Feeds choose their own prefixes and misspell addresses, so each vocabulary is known by a pattern. */
const PREFIXES: [RegExp, string][] = [
  [/w3\.org\/2005\/atom|purl\.org\/(?:atom|echo|pie)/, "atom"],
  [/purl\.org\/rss\/1\.0\/modules\/content/, "content"],
  [
    /purl\.org\/rss\/1\.0\/?$|purl\.org\/net\/rss1\.1|netscape\.com\/rdf|userland\.com\/rss|harvard\.edu\/(?:tech\/)?rss/,
    "",
  ],
  [/purl\.org\/dc\/elements/, "dc"],
  [/purl\.org\/dc\/terms/, "dcterms"],
  [/search\.yahoo\.com\/mrss|rssboard\.org\/media-rss/, "media"],
  [/itunes\.com\/dtds\/podcast/, "itunes"],
  [/rssnamespace\.org\/feedburner/, "feedburner"],
  [/w3\.org\/1999\/02\/22-rdf-syntax-ns/, "rdf"],
  [/w3\.org\/1999\/xhtml/, "xhtml"],
];

/** The usual prefix for a namespace: empty for RSS itself, undefined for one that is not read. */
export function usualPrefix(namespace: string): string | undefined {
  const address = namespace.trim().toLowerCase();
  return address === "" ? "" : PREFIXES.find(([pattern]) => pattern.test(address))?.[1];
}

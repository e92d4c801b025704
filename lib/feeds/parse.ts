import Parser from "rss-parser";

const SHARED_FIELDS =
  "title dc:title atom:title description dc:description itunes:summary link atom:link author atom:author dc:creator dc:author itunes:author language dc:language";
const FEED_FIELDS = `${SHARED_FIELDS} subtitle tagline generator icon logo image itunes:image webfeeds:icon`.split(" ");
const ENTRY_FIELDS = `${SHARED_FIELDS} id guid atom:id feedburner:origlink media:title itunes:title
  content atom:content content:encoded xhtml:body body fullitem summary atom:summary itunes:subtitle
  pubdate published atom:published issued dcterms:issued dc:date created dcterms:created
  updated atom:updated modified dcterms:modified date
  category atom:category dc:subject itunes:category itunes:keywords media:keywords source atom:source enclosure
  media:group media:content media:description media:thumbnail media:rating`.split(/\s+/);

/** An element as xml2js gives it: text under `_`, attributes under `$`, children under their names. */
interface RawElement {
  _?: string;
  $?: Record<string, string>;
  [child: `raw-${string}`]: RawElement[] | undefined;
}

/** One element of a feed. */
export class Field {
  constructor(
    readonly name: string,
    private readonly raw: RawElement,
  ) {}

  get text(): string {
    return this.raw._ ?? "";
  }

  attribute(name: string): string | undefined {
    return this.raw.$?.[name];
  }

  /** The children with these names, in the order of the names. */
  all(...names: string[]): Field[] {
    const fields: Field[] = [];
    for (const name of names) for (const raw of this.raw[rawName(name)] ?? []) fields.push(new Field(name, raw));
    return fields;
  }

  /** The text of the first such child that has any. */
  textOf(...names: string[]): string | undefined {
    return this.all(...names)
      .map((field) => field.text.trim())
      .find(Boolean);
  }
}

/**
 * rss-parser reads the fields it knows in lossy ways: it throws on a bad date, and strips tags in quadratic time.
 * Under another name they reach us untouched.
 */
function rawName(name: string): `raw-${string}` {
  return `raw-${name}`;
}

function kept(names: string[]): [string, string, { keepArray: true }][] {
  return ["$", ...names.map(rawName)].map((name) => [name, name, { keepArray: true }]);
}

const OPTIONS = {
  // The library's types leave out the options that it accepts on feed fields.
  customFields: { feed: kept(FEED_FIELDS) as never, item: kept(ENTRY_FIELDS) },
  xml2js: {
    explicitCharkey: true,
    // The default is an empty string, on which rss-parser throws.
    emptyTag: (): RawElement => ({}),
    tagNameProcessors: [(name: string) => (/^(?:rss|channel|item|feed|entry)$/.test(name) ? name : rawName(name))],
  },
};

export async function parseXml(xml: string): Promise<{ channel: Field; entries: Field[] }> {
  const feed = await new Parser<RawElement, RawElement>(OPTIONS).parseString(xml);
  return { channel: new Field("channel", feed), entries: feed.items.map((item) => new Field("entry", item)) };
}

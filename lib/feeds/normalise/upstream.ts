import type { DraftEntry, DraftFeed } from "./draft";

const PREFIX = /^(.{0,100}?\S): (?=\S)/;
// Not all: Planet Venus gives an untitled post the bare name as its title.
const MOST = 0.75;

/** Takes the "Author: " that an upstream planet puts before each title, and credits the blog that the post is from. */
export function creditSources(feed: DraftFeed): DraftFeed["entries"] {
  const home = siteNameOf(feed.siteUrl);
  const isElsewhere = ({ url }: DraftEntry): boolean => url !== null && siteNameOf(url) !== home;
  const entries = feed.entries.filter((entry) => entry !== null);
  const prefixed = entries.filter(({ title }) => !title || /^.{0,100}?\S:(?: |$)/.test(title));
  const prefixesAll =
    /plan[eè]t|venus|pluto/i.test(`${feed.title} ${feed.generator} ${home}`) &&
    prefixed.length >= MOST * entries.length &&
    new Set(entries.filter(isElsewhere).map(({ url }) => siteNameOf(url))).size > 1;

  return feed.entries.map((entry) => {
    if (!entry || !(prefixesAll || entry.source || isElsewhere(entry))) return entry;
    const { title, authors, source, url } = entry;
    const known = [source?.name, ...authors].find((name) => name && title.startsWith(`${name}: `));
    const name = known ?? (prefixesAll ? PREFIX.exec(title)?.[1] : undefined);
    if (!name) return entry;
    return {
      ...entry,
      title: title.slice(name.length + 2),
      authors: authors.includes(name) || (source && authors.length > 0) ? authors : [name],
      source: source ?? { name, url: url && isElsewhere(entry) ? new URL("/", url).href : null },
    };
  });
}

function siteNameOf(url: string | null): string {
  return url ? new URL(url).host.replace(/^www\./, "") : "";
}

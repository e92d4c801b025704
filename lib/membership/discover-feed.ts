import { phrase, sentences } from "@/lib/base/messages/wording";
import { besideField, nullIfRefused, Refusal } from "@/lib/base/refusal";
import { feedKey, typedAddresses } from "@/lib/blogs/addresses";
import { type FetchedDocument, fetchDocument, PERSON_WAITS_MS } from "@/lib/net/document";
import { NetError } from "@/lib/net/errors";
import type { PreparedFeed } from "@/lib/posts/prepare";
import { readFeedInThread, readPageHeadInThread } from "@/lib/refresh/threads";

export interface FoundFeed {
  feedUrl: string;
  feed: PreparedFeed;
  /** The feed's own links lack their host. Reading it has filled that in. */
  hasRelativeLinks?: boolean;
}

export interface FeedOption {
  url: string;
  title: string | null;
}

const USUAL_PATHS = ["feed", "feed.xml", "atom.xml", "rss.xml", "index.xml", "rss", "feed.json", "feeds/posts/default"];
const MAX_OPTIONS = 20;

function foundIn({ bytes, movedTo }: FetchedDocument, address: string, feed: PreparedFeed): FoundFeed {
  const text = Buffer.from(bytes).toString("latin1");
  const hasRelativeLinks = /<link(?:>\s*|\s[^>]{0,200}?href=["'])\/(?!\/)/.test(text) && !text.includes("xml:base");
  return { feedUrl: movedTo ?? address, feed, hasRelativeLinks };
}

export async function readFeedAt(address: string): Promise<FoundFeed> {
  const document = await fetchDocument(address);
  const result = await readFeedInThread(document);
  if (!result.ok) throw new Refusal(result.message);
  return foundIn(document, address, result.feed);
}

async function tryUsualPaths(pageUrl: string): Promise<FoundFeed> {
  const { origin, pathname } = new URL(pageUrl);
  const folder = pathname.replace(/\/[^/]*\.(html?|php)$|\/$/, "");
  const deadline = performance.now() + PERSON_WAITS_MS;
  for (const base of new Set([origin + folder, origin])) {
    for (const path of USUAL_PATHS) {
      const found = performance.now() < deadline && (await readFeedAt(`${base}/${path}`).catch(nullIfRefused));
      if (found) return found;
    }
  }
  throw new Refusal(phrase("submit.noFeedNamed"));
}

async function discoverAt(address: string): Promise<FoundFeed | FeedOption[]> {
  const document = await fetchDocument(address);
  const result = await readFeedInThread(document);
  if (result.ok) return foundIn(document, address, result.feed);
  if (result.problem !== "html-page" && !document.contentType?.includes("html")) throw new Refusal(result.message);

  const { feeds } = await readPageHeadInThread(document);
  const options = [...new Map(feeds.map((feed) => [feedKey(feed.url), feed])).values()];
  if (options.length > 1) return options.slice(0, MAX_OPTIONS);
  const [named] = options;
  if (!named) return tryUsualPaths(document.url);
  return readFeedAt(named.url).catch(async (error: unknown) => {
    if (!(error instanceof Refusal)) throw error;
    const found = await tryUsualPaths(document.url).catch(nullIfRefused);
    if (found) return found;
    throw new Refusal(sentences(phrase("submit.namedFeedUnreadable", { url: named.url }), error.wording));
  });
}

/** The feed that a typed address leads to, or the feeds to choose from. A failure belongs to the field `address`. */
export async function discover(typed: string): Promise<FoundFeed | FeedOption[]> {
  const [secure, plain] = typedAddresses(typed, "address");
  return besideField("address", () =>
    discoverAt(secure).catch((error: unknown) => {
      if (plain && error instanceof NetError) return discoverAt(plain);
      throw error;
    }),
  );
}

/** For a form that has no room for a choice. */
export async function discoverOne(typed: string): Promise<FoundFeed> {
  const found = await discover(typed);
  if (!Array.isArray(found)) return found;
  throw new Refusal(phrase("submit.severalFeeds", { urls: found.map(({ url }) => url) }), "address");
}

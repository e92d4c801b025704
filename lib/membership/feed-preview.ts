import type { FeedPreview } from "@/db/schema";
import { nullIfRefused } from "@/lib/base/refusal";
import { DAY } from "@/lib/base/text/dates";
import { feedKey, homeOfFeed, liesUnder } from "@/lib/blogs/addresses";
import { linkKey } from "@/lib/feeds/links";
import { fetchDocument } from "@/lib/net/document";
import { directionIn, evidenceOf, languagesOfPosts } from "@/lib/posts/languages";
import { readPageHeadInThread } from "@/lib/refresh/threads";
import type { FoundFeed } from "./discover-feed";

const PREVIEWED_POSTS = 3;

/** Any feed can name someone else's site. It is believed if it lies under that site, or the site names it back. */
async function homeOf({ feedUrl, feed: { siteUrl } }: FoundFeed): Promise<string> {
  if (!siteUrl || feedKey(siteUrl) === feedKey(feedUrl)) return homeOfFeed(feedUrl);
  if (liesUnder(linkKey(feedUrl), siteUrl)) return siteUrl;
  const head = await fetchDocument(siteUrl).then(readPageHeadInThread).catch(nullIfRefused);
  return head?.feeds.some(({ url }) => feedKey(url) === feedKey(feedUrl)) ? siteUrl : homeOfFeed(feedUrl);
}

function postsPerMonth(dates: Date[]): number | null {
  if (dates.length === 0) return null;
  const now = Date.now();
  const span = Math.max(DAY, Math.min(365 * DAY, now - Math.min(...dates.map(Number))));
  const recent = dates.filter((date) => now - date.getTime() <= span).length;
  return Math.round((recent / span) * 30 * DAY * 10) / 10;
}

function newestFirst({ feed }: FoundFeed): FoundFeed["feed"]["entries"] {
  return feed.entries.toSorted((a, b) => Number(b.statedAt) - Number(a.statedAt));
}

/** Every previewed post must still be there. A blog goes on, so it may have gained as many posts as were shown. */
export function isAsPreviewed(found: FoundFeed, { posts, entryCount }: FeedPreview): boolean {
  const live = newestFirst(found);
  // Titles come first, because some feeds' links differ on every fetch.
  const latest = new Set(live.slice(0, 2 * posts.length).map(({ title, url }) => title ?? url));
  return live.length <= entryCount + posts.length && posts.every(({ title, url }) => latest.has(title ?? url));
}

export async function previewOf(found: FoundFeed): Promise<FeedPreview> {
  const { title, description, siteUrl, language, entries } = found.feed;

  const languageOf = languagesOfPosts({ language, chosenLanguage: null }, entries.map(evidenceOf));
  const latest = newestFirst(found).slice(0, PREVIEWED_POSTS);
  return {
    ...{ title, description, siteUrl },
    homeUrl: await homeOf(found),
    language: languageOf({ statedLanguage: language ?? latest[0]?.language ?? null, detectedLanguage: null }),
    entryCount: entries.length,
    postsPerMonth: postsPerMonth(entries.flatMap((entry) => entry.statedAt ?? [])),
    posts: latest.map((entry) => {
      const { title, url, authors, statedAt, html } = entry;
      const language = languageOf(evidenceOf(entry));
      return {
        title,
        url,
        authors,
        html,
        language,
        direction: directionIn(entry, language),
        date: statedAt?.toISOString() ?? null,
      };
    }),
  };
}

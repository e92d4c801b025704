import { openPlutoDatabase } from "../pluto-file";
import { draftOfRow } from "./rows";
import type { Archive } from "./types";

// The schema of 2013 has "touched" and names with "_at". The last two say when Pluto first saw the post.
const DATES = ["published", "published_at", "updated", "touched", "touched_at", "created_at", "fetched"];

function text(value: unknown): string {
  // Ruby stores a string whose encoding it does not know as a blob.
  return (value instanceof Uint8Array ? Buffer.from(value).toString() : String(value ?? "")).trim();
}

/** ActiveRecord writes times in UTC, without saying so. */
function inUtc(date: string): string {
  return date.replace(/^([\d-]{10})[ T]([\d:]{8})(\.\d{1,3})?\d*$/, "$1T$2$3Z");
}

export async function openPlutoPosts(path: string): Promise<Archive> {
  const database = await openPlutoDatabase(path);
  return {
    kind: "Pluto database",
    size: database.count("items"),
    close: database.close,
    async *read(members) {
      const feeds = new Map(
        Array.from(database.rows("feeds", ["id", "key", "title", "url", "feed_url", "auto_feed_url"]), (feed) => {
          const member =
            members.withFeed(text(feed.feed_url), text(feed.auto_feed_url)) ??
            members.withNameOnSite(text(feed.title), text(feed.url));
          return [text(feed.id), { member, blog: text(feed.title) || text(feed.feed_url) || text(feed.key) }];
        }),
      );
      for (const item of database.rows("items", ["feed_id", "guid", "url", "title", "summary", "content", ...DATES])) {
        const feed = feeds.get(text(item.feed_id)) ?? { member: null, blog: `feed ${text(item.feed_id)}` };
        const row = {
          ...{ guid: text(item.guid), link: text(item.url), title: text(item.title) },
          html: text(item.content) || text(item.summary),
          dates: DATES.map((column) => inUtc(text(item[column]))),
        };
        yield [{ ...feed, draft: draftOfRow(row, feed.member?.feedUrl ?? "") }];
      }
    },
  };
}

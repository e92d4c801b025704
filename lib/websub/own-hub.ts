import { setTimeout as sleep } from "node:timers/promises";
import { and, eq, gt, isNotNull, isNull, lte, or, sql } from "drizzle-orm";
import { z } from "zod";
import { db } from "@/db/client";
import { currentTime, hasCome, nowPlus } from "@/db/clock";
import { isAnyOf } from "@/db/params";
import { feedVersions, LATEST_ARRIVAL, listings, planet } from "@/db/schema";
import { config } from "@/lib/base/config";
import { lineField, saying } from "@/lib/base/fields";
import { phrase, type Wording } from "@/lib/base/messages/wording";
import { blogPath, categoryPath, languagePath, tagPath, withQuery } from "@/lib/base/paths";
import { type Actor, requireAdmin } from "@/lib/base/permissions";
import { Refusal } from "@/lib/base/refusal";
import { DAY, MINUTE } from "@/lib/base/text/dates";
import { webUrl } from "@/lib/feeds/links";
import { postForm, send } from "@/lib/net/send";
import { notifyPagesChanged } from "@/lib/planet/page-changes";
import { retryMoment } from "@/lib/refresh/schedule";
import { ALL_LANGUAGES } from "@/lib/rivers/languages";
import { IS_SHOWN } from "@/lib/rivers/paging";
import { loadPosts } from "@/lib/rivers/shown-posts";
import { describeRefusal } from "./refusals";

const FEED_FILES = ["atom.xml", "rss.xml", "feed.json"];
/** The hub fetches a feed as soon as it is pinged, and the page cache may lag by this much. */
const CACHE_LAG_MS = 1000;
const LEASE_MS = 20_000;
/** After a large import, the feeds of only this many of the newest posts are pinged. */
const MOST_POSTS = 200;
/** The hub will not take this feed, so asking again would only keep the others waiting. */
const BAD_FEED = [400, 404, 422];

export const ownHubSchema = z.object({
  hubUrl: lineField({ max: 500 })
    .refine((text) => !text || webUrl(text), saying(phrase("feeds.enterHubAddress")))
    .transform((text) => webUrl(text)),
});

export async function setOwnHub(actor: Actor | null, hubUrl: string | null): Promise<void> {
  requireAdmin(actor);
  await db().transaction(async (tx) => {
    await tx.update(planet).set({ hubUrl, hubToldThrough: LATEST_ARRIVAL, hubQuietUntil: null, hubProblem: null });
    await notifyPagesChanged(tx);
  });
}

/** The planet's own feeds, and those of the new posts' blogs, categories, tags and languages that anyone has ever fetched. */
async function changedFeeds(afterArrival: number, throughArrival: number): Promise<string[]> {
  const arrived = await db()
    .select({ id: listings.postId, language: listings.language })
    .from(listings)
    .where(and(IS_SHOWN, gt(listings.arrival, afterArrival), lte(listings.arrival, throughArrival)))
    .orderBy(sql`${listings.placedAt} desc`)
    .limit(MOST_POSTS);
  if (arrived.length === 0) return [];
  const posts = await loadPosts(
    arrived.map(({ id }) => id),
    { bodies: false },
  );
  const feedsOf = (river: string): string[] => FEED_FILES.map((file) => `${river}/${file}`);
  const rivers = posts.flatMap(({ blog, alsoVia, categories, tags }) => [
    ...[blog, ...alsoVia].map(blogPath),
    ...categories.map(categoryPath),
    ...tags.map(tagPath),
  ]);
  const languages = [...new Set(arrived.flatMap(({ language }) => language ?? [])), ALL_LANGUAGES];
  rivers.push(...languages.map(languagePath));
  const categoryFeeds = [...new Set(posts.flatMap(({ categories }) => categories.map(categoryPath)))].flatMap(feedsOf);
  const narrowed = categoryFeeds.flatMap((feed) => languages.map((language) => withQuery(feed, { language })));
  const fetched = await db()
    .select()
    .from(feedVersions)
    .where(isAnyOf(feedVersions.path, [...rivers.flatMap(feedsOf), ...narrowed]));
  return [...feedsOf(""), ...fetched.map(({ path }) => path)];
}

interface Failure {
  problem: Wording;
  retryAt?: Date | null;
  onlyThisFeed?: boolean;
}

/** Gives null if the hub took the ping. */
async function ping(hubUrl: string, path: string): Promise<Failure | null> {
  const url = config().ORRERY_URL + path;
  try {
    // Hubs differ on which field names the feed.
    const reply = await send(postForm(hubUrl, { "hub.mode": "publish", "hub.url": url, "hub.topic": url }));
    if (reply.ok) return null;
    const retryAt = retryMoment(reply.headers["retry-after"], await currentTime());
    return { problem: describeRefusal(reply), retryAt, onlyThisFeed: BAD_FEED.includes(reply.status) };
  } catch (error) {
    if (error instanceof Refusal) return { problem: error.wording };
    throw error;
  }
}

/** Tells the admin's hub which public feeds have new posts. If the hub fails, it starts again a minute later. */
export async function pingOwnHub(signal: AbortSignal): Promise<void> {
  const isFree = or(isNull(planet.hubQuietUntil), hasCome(planet.hubQuietUntil, DAY));
  const [claimed] = await db()
    .update(planet)
    .set({ hubQuietUntil: nowPlus(LEASE_MS) })
    .where(and(isNotNull(planet.hubUrl), isFree, sql`${planet.hubToldThrough} < ${LATEST_ARRIVAL}`))
    .returning({ hubUrl: planet.hubUrl, told: planet.hubToldThrough, latest: sql`${LATEST_ARRIVAL}`.mapWith(Number) });
  if (!claimed?.hubUrl) return;
  const sameHub = eq(planet.hubUrl, claimed.hubUrl);
  await sleep(CACHE_LAG_MS);
  let hubProblem: Wording | null = null;
  for (const path of await changedFeeds(claimed.told, claimed.latest)) {
    if (signal.aborted) return;
    const failure = await ping(claimed.hubUrl, path);
    const mustWait = failure && !failure.onlyThisFeed;
    const hubQuietUntil = mustWait ? (failure.retryAt ?? nowPlus(MINUTE)) : nowPlus(LEASE_MS);
    hubProblem = failure?.problem ?? hubProblem;
    await db().update(planet).set({ hubQuietUntil, hubProblem }).where(sameHub);
    if (mustWait) return;
  }
  await db().update(planet).set({ hubToldThrough: claimed.latest, hubQuietUntil: null }).where(sameHub);
}

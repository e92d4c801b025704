import { and, eq, gt, isNotNull, isNull, lte, max, type SQL, sql } from "drizzle-orm";
import { type Database, db } from "@/db/client";
import { NOW, nowPlus } from "@/db/clock";
import { isAmong } from "@/db/params";
import { blogs, type Channel, channels, deliveries, listings, posts } from "@/db/schema";
import { MINUTE } from "@/lib/base/text/dates";
import { inboxGrewSince } from "@/lib/moderation/summary";
import type { Planet } from "@/lib/planet/settings";
import { inLanguages } from "@/lib/rivers/conditions";
import { IS_SHOWN } from "@/lib/rivers/paging";
import { inAnyCategory } from "@/lib/rivers/rivers";
import { deliveriesOf, POST_IS_OFF_THE_SITE, settle } from "./deliveries";
import { inboxMessage, postMessage, summaryMessage } from "./messages";

/** More posts than this at once are summed up. */
const MOST_AT_ONCE = 5;
/** A channel that has had this many messages within `CALM_MS` gets no more, so that a trickle becomes a backlog. */
const MOST_IN_A_ROW = 10;
const CALM_MS = 10 * MINUTE;

const OWNER_OPTED_OUT = sql`exists (select from posts join blogs on blogs.id = posts.blog_id
  where posts.id = deliveries.post_id and unannounced_by is not null)`;

const ANNOUNCED_COLUMNS = {
  ...{ id: posts.id, url: posts.url, title: posts.title, teaser: posts.teaser, language: listings.language },
  blog: { slug: blogs.slug, name: blogs.name },
};

/** Nothing of these has left the planet. */
function untried(channel: Channel): SQL | undefined {
  return and(deliveriesOf(channel, "waiting"), isNull(deliveries.unsureSince));
}

/** Ends the waiting deliveries whose posts may no longer be announced. */
export async function dropUnwanted(tx: Database, channel: Channel): Promise<void> {
  for (const [code, applies] of [
    ["off-the-site", POST_IS_OFF_THE_SITE],
    ["opted-out", OWNER_OPTED_OUT],
  ] as const) {
    await settle(tx, and(untried(channel), applies), { state: "skipped", problem: { code } });
    // Asking the service whether it has the message would publish it if it has not.
    await settle(tx, and(deliveriesOf(channel, "waiting"), applies), { state: "unsure", problem: { code } });
  }
}

/** A post is judged when its delay is over, so all that a moderator did or undid meanwhile counts. */
async function collectPosts(tx: Database, channel: Channel, planet: Planet): Promise<void> {
  const lately = sql`${deliveries.createdAt} between ${nowPlus(-CALM_MS)} and ${nowPlus(MINUTE)}`;
  if ((await tx.$count(deliveries, and(deliveriesOf(channel, "sent"), lately))) >= MOST_IN_A_ROW) return;
  const unseen = gt(listings.arrival, channel.seenThrough);
  const [due] = await tx
    .select({ through: max(listings.arrival) })
    .from(listings)
    .where(and(unseen, lte(listings.arrivedAt, nowPlus(-channel.delayMinutes * MINUTE))));
  if (!due?.through) return;
  const { languages, categoryIds } = channel;
  const news = await tx
    .select(ANNOUNCED_COLUMNS)
    .from(listings)
    .innerJoin(posts, eq(posts.id, listings.postId))
    .innerJoin(blogs, eq(blogs.id, posts.blogId))
    .where(
      and(
        ...[IS_SHOWN, unseen, lte(listings.arrival, due.through), eq(posts.isNews, true), isNull(blogs.unannouncedBy)],
        await inAnyCategory(categoryIds, tx),
        inLanguages(languages),
      ),
    )
    .orderBy(listings.arrival, listings.placedAt);
  for (const post of news) {
    const delivery = { channelId: channel.id, postId: post.id, message: postMessage(planet, post) };
    await tx.insert(deliveries).values(delivery).onConflictDoNothing();
  }
  await tx.update(channels).set({ seenThrough: due.through }).where(eq(channels.id, channel.id));
}

/** The deliveries that may be tried now. An edit starts a post's delay again, and holds up no other post. */
export function readyToGo(channel: Channel): SQL | undefined {
  const editedLately = sql`exists (select from posts where posts.id = deliveries.post_id
    and edited_at between ${nowPlus(-channel.delayMinutes * MINUTE)} and ${nowPlus(MINUTE)})`;
  return and(deliveriesOf(channel, "waiting"), sql`(${isNotNull(deliveries.unsureSince)} or not ${editedLately})`);
}

/** What goes out must be the words that stood through the delay, not earlier ones. */
async function followEdits(tx: Database, channel: Channel, planet: Planet): Promise<void> {
  const edited = await tx
    .select(ANNOUNCED_COLUMNS)
    .from(deliveries)
    .innerJoin(posts, eq(posts.id, deliveries.postId))
    .innerJoin(listings, eq(listings.postId, posts.id))
    .innerJoin(blogs, eq(blogs.id, posts.blogId))
    .where(and(untried(channel), isNotNull(posts.editedAt)));
  for (const post of edited) {
    await tx
      .update(deliveries)
      .set({ message: postMessage(planet, post) })
      .where(and(untried(channel), eq(deliveries.postId, post.id)));
  }
}

/** Puts one message in the place of a backlog. A summary that has not gone out yet is counted into the new one. */
async function sumUp(tx: Database, channel: Channel, planet: Planet): Promise<void> {
  const backlog = await tx
    .select({ id: deliveries.id, count: sql<number>`coalesce((${deliveries.message} #>> '{data,count}')::int, 1)` })
    .from(deliveries)
    .where(and(untried(channel), sql`${deliveries.message} ->> 'type' in ('post.published', 'posts.summarised')`));
  const count = backlog.reduce((sum, each) => sum + each.count, 0);
  if (count <= MOST_AT_ONCE || backlog.length === 1) return;
  await settle(tx, isAmong(deliveries.id, backlog), { state: "summed", problem: null });
  await tx.insert(deliveries).values({ channelId: channel.id, message: summaryMessage(planet, count) });
}

async function collectInbox(tx: Database, channel: Channel, planet: Planet): Promise<void> {
  if ((await tx.$count(deliveries, deliveriesOf(channel, "waiting"))) > 0) return;
  // A moment in the future, set by a clock that ran ahead, counts as none.
  const toldAt = sql`(case when ${channels.inboxToldAt} <= ${nowPlus(MINUTE)} then ${channels.inboxToldAt} else '-infinity' end)`;
  const [told] = await tx
    .update(channels)
    .set({ inboxToldAt: NOW })
    .where(and(eq(channels.id, channel.id), sql`${toldAt} <= ${nowPlus(-CALM_MS)}`, inboxGrewSince(toldAt)))
    .returning({ id: channels.id });
  if (told) await tx.insert(deliveries).values({ channelId: channel.id, message: inboxMessage(planet) });
}

/** Turns what has happened since the last look into waiting deliveries. */
export function collect(channel: Channel, planet: Planet): Promise<void> {
  return db().transaction(async (tx) => {
    if (channel.carries === "inbox") return collectInbox(tx, channel, planet);
    await collectPosts(tx, channel, planet);
    await dropUnwanted(tx, channel);
    await followEdits(tx, channel, planet);
    await sumUp(tx, channel, planet);
  });
}

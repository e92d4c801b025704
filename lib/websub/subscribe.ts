import { isIP } from "node:net";
import { and, eq, not, sql } from "drizzle-orm";
import { db } from "@/db/client";
import { currentTime, hasCome, nowPlus } from "@/db/clock";
import { blogs, type HubSubscription, hubSubscriptions as subscriptions } from "@/db/schema";
import { allFinished } from "@/lib/base/all-finished";
import { config } from "@/lib/base/config";
import { phrase } from "@/lib/base/messages/wording";
import { Refusal } from "@/lib/base/refusal";
import { DAY } from "@/lib/base/text/dates";
import { newToken } from "@/lib/base/tokens";
import { webUrl } from "@/lib/feeds/links";
import { isPublic } from "@/lib/net/addresses";
import { hostOf, isOnOwnNetwork } from "@/lib/net/guard";
import { mayHaveArrived, postForm, type Reply, send } from "@/lib/net/send";
import { retryMoment } from "@/lib/refresh/schedule";
import { describeRefusal } from "./refusals";

/** A lease is renewed at least this often, since some hubs promise years and then forget. */
export const LONGEST_RENEWAL_WAIT = 10 * DAY;
const LANES = 4;
const MOST_REDIRECTS = 3;
// From a minute up to half a day. Some hubs verify only at about the tenth request.
const NEXT_TRY = sql`now() + least(2 ^ least(${subscriptions.tries}, 10), 720) * interval '1 minute'`;

/** Ends the subscriptions that no active blog calls for any more, and begins those that are missing. */
async function matchBlogs(): Promise<void> {
  const planetUrl = config().ORRERY_URL;
  const isCalledFor = sql`exists (select from blogs where blogs.id = ${subscriptions.blogId} and state = 'active'
    and ${subscriptions.hubUrl} = any(hub_urls) and ${subscriptions.topic} = hub_topic)`;
  // Under another address the planet would not hear the hub verify an ending. This may also be a copy of the real planet.
  await db().delete(subscriptions).where(sql`${subscriptions.planetUrl} <> ${planetUrl}`);
  await db()
    .update(subscriptions)
    .set({ ending: true, pending: false, tries: 0, askAt: nowPlus(-1) })
    .where(and(not(subscriptions.ending), not(isCalledFor)));
  // A hub is asked to end a subscription only once. If it pushes again, the answer 410 tells it the same.
  await db()
    .delete(subscriptions)
    .where(sql`${subscriptions.ending} and (${subscriptions.expiresAt} is null
      or ${subscriptions.tries} > 0 and ${subscriptions.askAt} <= now())`);

  const missing = await db().execute<Pick<HubSubscription, "blogId" | "hubUrl" | "topic">>(sql`
    select id as "blogId", hub as "hubUrl", hub_topic as topic from ${blogs}, unnest(hub_urls) hub
    where state = 'active' and not exists (
      select from ${subscriptions} where blog_id = blogs.id and hub_url = hub and not ending)`);
  for (const wanted of missing) {
    await db()
      .insert(subscriptions)
      .values({ ...wanted, planetUrl, id: newToken(), secret: newToken(), askAt: nowPlus(-1) })
      .onConflictDoNothing();
  }
}

/** The request is stored as pending before it is made, because some hubs verify it before they answer. */
async function claimNext(): Promise<HubSubscription | undefined> {
  const next = db()
    .select({ id: subscriptions.id })
    .from(subscriptions)
    .where(hasCome(subscriptions.askAt, LONGEST_RENEWAL_WAIT))
    .orderBy(subscriptions.askAt)
    .limit(1)
    .for("update", { skipLocked: true });
  const [claimed] = await db()
    .update(subscriptions)
    .set({ pending: true, tries: sql`${subscriptions.tries} + 1`, askAt: NEXT_TRY })
    .where(eq(subscriptions.id, sql`(${next})`))
    .returning();
  return claimed;
}

/** Judged by its spelling, since a planet's own resolver often gives a private address for its public name. */
function planetIsPublic(): boolean {
  const host = hostOf(new URL(config().ORRERY_URL));
  return isIP(host) ? isPublic(host) : host.includes(".") && !/\.(localhost|local|internal|lan|test|arpa)$/.test(host);
}

async function askHub(subscription: HubSubscription, hub: URL, redirects = 0): Promise<Reply> {
  const isNear = await isOnOwnNetwork(hub);
  if (!isNear && !planetIsPublic()) throw new Refusal(phrase("feeds.hubCannotReach"));
  // A secret neither crosses the internet in the clear nor follows a redirect. The callback is still unguessable.
  const secret = redirects === 0 && (isNear || hub.protocol === "https:") ? subscription.secret : null;
  if (!secret) await db().update(subscriptions).set({ secret }).where(eq(subscriptions.id, subscription.id));
  const reply = await send(
    postForm(hub.href, {
      "hub.mode": subscription.ending ? "unsubscribe" : "subscribe",
      "hub.topic": subscription.topic,
      "hub.callback": `${subscription.planetUrl}/websub/${subscription.id}`,
      // WebSub dropped this field, but WordPress.com refuses a request without it.
      "hub.verify": "async",
      ...(secret && { "hub.secret": secret }),
    }),
  );
  const movedTo = [301, 302, 307, 308].includes(reply.status) && webUrl(reply.headers.location, hub.href);
  return movedTo && redirects < MOST_REDIRECTS ? askHub(subscription, new URL(movedTo), redirects + 1) : reply;
}

async function requestOrEnd(subscription: HubSubscription): Promise<void> {
  // If the hub has verified or denied the request meanwhile, that stands.
  const stillPending = and(eq(subscriptions.id, subscription.id), subscriptions.pending);
  try {
    const reply = await askHub(subscription, new URL(subscription.hubUrl));
    if (reply.ok) return void (await db().update(subscriptions).set({ problem: null }).where(stillPending));
    const retryAt = retryMoment(reply.headers["retry-after"], await currentTime());
    const askAt = retryAt && retryAt > subscription.askAt ? retryAt : subscription.askAt;
    const problem = describeRefusal(reply);
    await db().update(subscriptions).set({ pending: false, problem, askAt }).where(stillPending);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    await db()
      .update(subscriptions)
      .set({ pending: mayHaveArrived(error), problem: error.wording })
      .where(stillPending);
  }
}

/** Subscribes to the hubs that feeds name, renews leases, and unsubscribes for blogs that have stopped. */
export async function keepSubscriptions(signal: AbortSignal): Promise<void> {
  await matchBlogs();
  async function lane(): Promise<void> {
    while (!signal.aborted) {
      const subscription = await claimNext();
      if (!subscription) return;
      await requestOrEnd(subscription);
    }
  }
  await allFinished(Array.from({ length: LANES }, lane));
}

import { createHmac } from "node:crypto";
import { eq } from "drizzle-orm";
import { db } from "@/db/client";
import { NOW, nowPlus } from "@/db/clock";
import { type HubSubscription, hubSubscriptions as subscriptions } from "@/db/schema";
import { log } from "@/lib/base/log";
import { phrase } from "@/lib/base/messages/wording";
import { DAY, MINUTE } from "@/lib/base/text/dates";
import { storable } from "@/lib/base/text/storable";
import { tokensMatch } from "@/lib/base/tokens";
import { oneLine, shorten } from "@/lib/feeds/text";
import { queueJob } from "@/lib/queue/jobs";
import { LONGEST_RENEWAL_WAIT } from "./subscribe";

const LONGEST_LEASE = 3650 * DAY;
const SHORTEST_RENEWAL_WAIT = 3000;
/** The least time that is left for a renewal to go through. */
const RENEWAL_MARGIN = 5000;

function answer(status: number, text: string): Response {
  const headers = {
    "content-type": "text/plain; charset=utf-8",
    "cache-control": "no-store",
    "x-content-type-options": "nosniff",
  };
  return new Response(text, { status, headers });
}

async function findSubscription(id: string): Promise<HubSubscription | undefined> {
  return (
    await db()
      .select()
      .from(subscriptions)
      .where(eq(subscriptions.id, storable(id)))
  )[0];
}

async function startLease(id: string, grantedSeconds: number): Promise<void> {
  const lease = grantedSeconds > 0 ? Math.min(grantedSeconds * 1000, LONGEST_LEASE) : DAY;
  const wait = Math.max(SHORTEST_RENEWAL_WAIT, Math.min(lease * 0.8, lease - RENEWAL_MARGIN, LONGEST_RENEWAL_WAIT));
  await db()
    .update(subscriptions)
    .set({ pending: false, tries: 0, problem: null, expiresAt: nowPlus(lease), askAt: nowPlus(wait) })
    .where(eq(subscriptions.id, id));
  // The worker's own rounds are too far apart for a lease this short.
  if (wait < 2 * MINUTE) await queueJob(db(), "keep-subscriptions", wait / 1000);
}

async function recordDenial(id: string, reason: string): Promise<void> {
  const problem = reason
    ? phrase("feeds.hubDeniedSaying", { reason: shorten(reason, 200) })
    : phrase("feeds.hubDenied");
  await db()
    .update(subscriptions)
    .set({ pending: false, problem, expiresAt: null, askAt: nowPlus(DAY) })
    .where(eq(subscriptions.id, id));
}

/** Answers a hub that asks whether the planet meant its request, or that denies one. */
export async function answerVerification(id: string, query: URLSearchParams): Promise<Response> {
  const subscription = await findSubscription(id);
  const [mode, challenge] = [query.get("hub.mode"), query.get("hub.challenge")];
  const notAsked = answer(404, "This planet has asked for no such thing.\n");
  if (!subscription || query.get("hub.topic") !== subscription.topic) return notAsked;
  if (mode === "denied") {
    await recordDenial(id, oneLine(query.get("hub.reason") ?? ""));
    return answer(200, "");
  }
  if (!challenge || !subscription.pending || mode !== (subscription.ending ? "unsubscribe" : "subscribe"))
    return notAsked;
  if (subscription.ending) await db().delete(subscriptions).where(eq(subscriptions.id, id));
  else await startLease(id, Number(query.get("hub.lease_seconds")));
  return answer(200, challenge);
}

async function isSignedWith(secret: string, request: Request): Promise<boolean> {
  const header = request.headers.get("x-hub-signature")?.toLowerCase() ?? "";
  const [, algorithm, signature] = header.match(/^(sha(?:1|256|384|512))=([\da-f]+)$/) ?? [];
  if (!algorithm || !signature) return false;
  const hmac = createHmac(algorithm, secret);
  await request.body?.pipeTo(new WritableStream({ write: (chunk) => void hmac.update(chunk) }));
  return tokensMatch(signature, hmac.digest("hex"));
}

/** A push only prompts a fetch. Its body may be one post or a stub, so it is never read as the feed. */
export async function receivePush(id: string, request: Request): Promise<Response> {
  try {
    const subscription = await findSubscription(id);
    if (!subscription || subscription.ending) return answer(410, "This subscription has ended.\n");
    if (!subscription.secret || (await isSignedWith(subscription.secret, request))) {
      await db().update(subscriptions).set({ pushWaits: true, lastPushAt: NOW }).where(eq(subscriptions.id, id));
      // Even if a push was waiting a moment ago, a worker may have answered it since.
      await queueJob(db(), "answer-pushes");
    }
  } catch (err) {
    // WordPress.com ends a subscription at the first error, and polling will find the post anyway.
    log().warn({ err }, "A push could not be recorded");
  }
  return answer(202, "");
}

import { and, eq, isNotNull, isNull, or } from "drizzle-orm";
import type { PgUpdateSetSource } from "drizzle-orm/pg-core";
import { db } from "@/db/client";
import { currentTime, hasCome, nowPlus } from "@/db/clock";
import { type Channel, channels, deliveries } from "@/db/schema";
import { allFinished } from "@/lib/base/all-finished";
import { log } from "@/lib/base/log";
import { DAY, HOUR, MINUTE } from "@/lib/base/text/dates";
import { loadPlanet } from "@/lib/planet/settings";
import { queueJob } from "@/lib/queue/jobs";
import { collect, dropUnwanted, readyToGo } from "./collect";
import { deliver, takeDown } from "./deliver";
import { deliveriesOf, POST_IS_OFF_THE_SITE } from "./deliveries";
import type { Failure } from "./request";

/** Longer than one request can take. */
const LEASE_MS = 20_000;
const FIRST_RETRY_MS = 15_000;

/** Changes a channel only while this process holds it. The end of its lease serves as the proof. */
async function whileHeld(channel: Channel, change: PgUpdateSetSource<typeof channels>): Promise<Channel | undefined> {
  if (!channel.quietUntil) return undefined;
  const isHeld = and(eq(channels.id, channel.id), eq(channels.quietUntil, channel.quietUntil));
  return (await db().update(channels).set(change).where(isHeld).returning())[0];
}

async function backOff(channel: Channel, { retryAt, problem }: Failure): Promise<void> {
  const wait = retryAt
    ? retryAt.getTime() - (await currentTime()).getTime()
    : Math.min(FIRST_RETRY_MS * 2 ** channel.failures, HOUR);
  await whileHeld(channel, { quietUntil: retryAt ?? nowPlus(wait), failures: channel.failures + 1 });
  if (wait < MINUTE) await queueJob(db(), "announce", wait / 1000);
  log().warn({ channel: channel.id, problem }, "An announcement will be tried again");
}

/** Takes down before it sends, unless that has failed before. Gives "done" when there was nothing left to do. */
async function doNext(channel: Channel): Promise<Failure | null | "done"> {
  const toTakeDown = and(deliveriesOf(channel, "sent"), POST_IS_OFF_THE_SITE);
  const [regretted] = await db()
    .select()
    .from(deliveries)
    .where(toTakeDown)
    .orderBy(isNotNull(deliveries.problem))
    .limit(1);
  if (regretted && !regretted.problem) return takeDown(channel, regretted);
  await dropUnwanted(db(), channel);
  const [next] = await db().select().from(deliveries).where(readyToGo(channel)).orderBy(deliveries.id).limit(1);
  if (next) return deliver(channel, next);
  return regretted ? takeDown(channel, regretted) : "done";
}

async function serve(claimed: Channel, signal: AbortSignal): Promise<void> {
  await collect(claimed, await loadPlanet());
  let channel = await whileHeld(claimed, { quietUntil: nowPlus(LEASE_MS) });
  while (channel && !signal.aborted) {
    const outcome = await doNext(channel);
    if (outcome === "done") return void (await whileHeld(channel, { quietUntil: null, failures: 0 }));
    if (outcome) return backOff(channel, outcome);
    channel = await whileHeld(channel, { quietUntil: nowPlus(LEASE_MS), failures: 0 });
  }
  if (channel) await whileHeld(channel, { quietUntil: null });
}

/** Serves every channel that is free, side by side. Any number of machines may run it at once. */
export async function announce(signal: AbortSignal): Promise<void> {
  const claimed = await db()
    .update(channels)
    .set({ quietUntil: nowPlus(LEASE_MS) })
    .where(or(isNull(channels.quietUntil), hasCome(channels.quietUntil, DAY)))
    .returning();
  await allFinished(claimed.map((channel) => serve(channel, signal)));
}

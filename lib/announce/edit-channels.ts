import { eq } from "drizzle-orm";
import { z } from "zod";
import { db, only } from "@/db/client";
import { currentTime } from "@/db/clock";
import {
  CHANNEL_TOPICS,
  type Channel,
  channels,
  type DeliveryProblem,
  deliveries,
  LATEST_ARRIVAL,
  SERVICE_NAMES,
} from "@/db/schema";
import { idField, idsField, lineField, listField, numberField } from "@/lib/base/fields";
import { phrase } from "@/lib/base/messages/wording";
import { type Actor, requireAdmin } from "@/lib/base/permissions";
import { Refusal } from "@/lib/base/refusal";
import { loadPlanet } from "@/lib/planet/settings";
import { queueJob } from "@/lib/queue/jobs";
import { readDestination } from "./destinations";
import { testMessage } from "./messages";
import { ask } from "./request";
import { SERVICES } from "./services/all";

export const DEFAULT_DELAY_MINUTES = 15;

export const channelSchema = z.object({
  id: idField.nullable().default(null),
  service: z.enum(SERVICE_NAMES),
  name: lineField({ max: 100, required: phrase("announce.enterChannelName") }),
  server: lineField({ max: 500 }),
  secretAddress: lineField({ max: 2000 }),
  secret: lineField({ max: 2000 }),
  room: lineField({ max: 255 }),
  carries: z.enum(CHANNEL_TOPICS).default("posts"),
  categoryIds: idsField,
  languages: listField(z.string().regex(/^[a-z]{2,3}$/)),
  delayMinutes: numberField(0, 1440).transform((minutes) => minutes ?? DEFAULT_DELAY_MINUTES),
});

async function findChannel(id: number): Promise<Channel> {
  const [channel] = await db().select().from(channels).where(eq(channels.id, id));
  if (!channel) throw new Refusal(phrase("announce.channelGone"));
  return channel;
}

/** Adds a channel when `id` is null. `madeSecret` is a signing secret that the planet chose, and is never given again. */
export async function saveChannel(
  actor: Actor | null,
  input: z.output<typeof channelSchema>,
): Promise<{ id: number; madeSecret: string | null }> {
  requireAdmin(actor);
  const stored = input.id === null ? undefined : await findChannel(input.id);
  const service = stored?.service ?? input.service;
  const destination = await readDestination({ ...input, service }, stored);
  const { name, carries, categoryIds, languages, delayMinutes } = input;
  // A channel hears only of what comes after it began to carry posts.
  const seenThrough = LATEST_ARRIVAL;
  const values = { name, service, carries, categoryIds, languages, delayMinutes, ...destination };
  if (!stored) {
    const { id } = only(
      await db()
        .insert(channels)
        .values({ ...values, seenThrough })
        .returning(),
    );
    return { id, madeSecret: service === "webhook" && !input.secret ? destination.secret : null };
  }
  const moved = destination.address !== stored.address || destination.room !== stored.room;
  const mended = stored.failures > 0 && (moved || destination.secret !== stored.secret);
  await db().transaction(async (tx) => {
    await tx
      .update(channels)
      .set({
        ...values,
        ...(carries !== stored.carries && { seenThrough }),
        ...(mended && { failures: 0, quietUntil: null }),
      })
      .where(eq(channels.id, stored.id));
    // The ids of the old place's messages could name others in the new one.
    if (moved) await tx.update(deliveries).set({ remoteId: null }).where(eq(deliveries.channelId, stored.id));
    await queueJob(tx, "announce");
  });
  return { id: stored.id, madeSecret: null };
}

/** What it has announced stays where it is. */
export async function deleteChannel(actor: Actor | null, id: number): Promise<void> {
  requireAdmin(actor);
  await db().delete(channels).where(eq(channels.id, id));
}

/** Sends a test at once and only once. Gives what went wrong, or null. */
export async function sendTestMessage(actor: Actor | null, id: number): Promise<DeliveryProblem | null> {
  requireAdmin(actor);
  const channel = await findChannel(id);
  const [message, key, now] = [testMessage(await loadPlanet()), crypto.randomUUID(), await currentTime()];
  const result = await ask(channel, SERVICES[channel.service].post(channel, message, { key, createdAt: now, now }));
  const problem = result.ok ? null : result.problem;
  await db()
    .insert(deliveries)
    .values({ channelId: id, idempotencyKey: key, message, state: problem ? "failed" : "sent", problem });
  return problem;
}

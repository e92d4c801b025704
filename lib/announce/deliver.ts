import { eq } from "drizzle-orm";
import { db } from "@/db/client";
import { currentTime } from "@/db/clock";
import { type Channel, type Delivery, deliveries } from "@/db/schema";
import { DAY } from "@/lib/base/text/dates";
import { storable } from "@/lib/base/text/storable";
import { settle } from "./deliveries";
import { ask, type Failure } from "./request";
import { SERVICES } from "./services/all";

const GIVE_UP_AFTER_MS = 3 * DAY;
/** The fault is in this message, so the next may do better. Any other refusal would meet them all. */
const BAD_MESSAGE = [400, 413, 422];

/** Tries a waiting delivery once. Gives the failure if the channel should now be left alone for a while. */
export async function deliver(channel: Channel, delivery: Delivery): Promise<Failure | null> {
  const { id, message, unsureSince, createdAt, idempotencyKey: key } = delivery;
  const [service, itself, now] = [SERVICES[channel.service], eq(deliveries.id, id), await currentTime()];
  // A lost announcement costs little and a repeated one annoys, so one that may have arrived goes again only under its key.
  const mayRepeat = (since: Date): boolean => Math.abs(now.getTime() - since.getTime()) < service.remembersKeyMs;
  if (unsureSince && !mayRepeat(unsureSince)) {
    await settle(db(), itself, { state: "unsure", problem: delivery.problem ?? { code: "no-answer" } });
    return null;
  }
  if (!message || now.getTime() - createdAt.getTime() > GIVE_UP_AFTER_MS) {
    await settle(db(), itself, { state: unsureSince ? "unsure" : "failed" });
    return null;
  }

  // This is stored before the request, in case the process dies during it.
  await db()
    .update(deliveries)
    .set({ unsureSince: unsureSince ?? now, problem: null })
    .where(itself);
  const attempt = { key, createdAt, now };
  const result = await ask(channel, service.post(channel, message, attempt));
  if (result.ok) {
    const remoteId = service.remoteId?.(result.answer, attempt);
    await settle(db(), itself, { state: "sent", remoteId: typeof remoteId === "string" ? storable(remoteId) : null });
    return null;
  }
  const { problem, status, mayHaveArrived } = result;
  if (BAD_MESSAGE.includes(status)) {
    await settle(db(), itself, { state: "failed", problem });
    return null;
  }
  if (mayHaveArrived && !mayRepeat(now)) await settle(db(), itself, { state: "unsure", problem });
  else
    await db()
      .update(deliveries)
      .set({ problem, ...(!mayHaveArrived && { unsureSince }) })
      .where(itself);
  return result;
}

/** Tries once to remove a message that was sent, and answers like `deliver`. Asking twice does no harm. */
export async function takeDown(channel: Channel, delivery: Delivery): Promise<Failure | null> {
  const { id, remoteId, createdAt, idempotencyKey: key } = delivery;
  const [service, itself] = [SERVICES[channel.service], eq(deliveries.id, id)];
  if (!service.takeDown || !remoteId) {
    await settle(db(), itself, { state: "left-up", problem: { code: "cannot-take-down" } });
    return null;
  }
  const request = service.takeDown(channel, remoteId, { key, createdAt, now: await currentTime() });
  const result = await ask(channel, request);
  // Someone may have deleted it by hand.
  if (result.ok || (result.status === 404 && request.method === "DELETE")) {
    await settle(db(), itself, { state: "taken-down", problem: null });
    return null;
  }
  // A service that has taken another request since it last refused this one is not away, and will go on refusing.
  const refusesOnlyThis = delivery.problem !== null && channel.failures === 0 && ![0, 429].includes(result.status);
  if (refusesOnlyThis || [...BAD_MESSAGE, 403, 404].includes(result.status)) {
    await settle(db(), itself, { state: "left-up", problem: result.problem });
    return null;
  }
  await db().update(deliveries).set({ problem: result.problem }).where(itself);
  return result;
}

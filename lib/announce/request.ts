import { z } from "zod";
import { currentTime } from "@/db/clock";
import type { DeliveryProblem } from "@/db/schema";
import { NetError } from "@/lib/net/errors";
import { gistOf, mayHaveArrived, type Outgoing, type Reply, send } from "@/lib/net/send";
import { retryMoment } from "@/lib/refresh/schedule";
import type { Destination } from "./services/service";

/** A gateway says that it lost touch with the service, which may have acted all the same. */
const GATEWAY_FAILURES = [502, 504];

export interface Failure {
  ok: false;
  problem: DeliveryProblem;
  /** 0 when there was no answer. */
  status: number;
  mayHaveArrived: boolean;
  retryAt: Date | null;
}

export type Result = { ok: true; answer: Record<string, unknown> } | Failure;

function jsonIn({ text }: Reply): Record<string, unknown> {
  try {
    return z.record(z.string(), z.unknown()).parse(JSON.parse(text));
  } catch {
    return {};
  }
}

/** Discord and Matrix may name the wait in the body. Mastodon gives the moment at which its limit resets. */
function askedWait(reply: Reply): string | undefined {
  const { retry_after: seconds, retry_after_ms: milliseconds } = jsonIn(reply);
  const wait = reply.headers["retry-after"] ?? seconds ?? Number(milliseconds) / 1000;
  if (Number(wait) >= 0) return String(Math.ceil(Number(wait)) || 1);
  return reply.headers["retry-after"] ?? (reply.status === 429 ? reply.headers["x-ratelimit-reset"] : undefined);
}

/** A server may quote the token or the webhook's address that it refuses. */
function withoutSecrets(text: string, { address, secret }: Destination): string {
  const { pathname, search } = new URL(address);
  const parts = `${secret} ${pathname} ${search}`.match(/[\w-]{8,}/g) ?? [];
  return parts.reduce((rest, part) => rest.replaceAll(part, "…"), secret ? text.replaceAll(secret, "…") : text);
}

/** Makes one request of a channel's service. What it gives back holds no secret. */
export async function ask(to: Destination, request: Outgoing): Promise<Result> {
  try {
    const reply = await send(request);
    const { status, ok } = reply;
    const answer = jsonIn(reply);
    if (ok) return { ok, answer };
    const said = [answer.error, answer.message].find((words) => typeof words === "string") ?? reply.text;
    return {
      ...{ ok, status, mayHaveArrived: GATEWAY_FAILURES.includes(status) },
      problem: { code: "refused", status, said: gistOf(withoutSecrets(said, to)) },
      retryAt: retryMoment(askedWait(reply), await currentTime()),
    };
  } catch (error) {
    if (!(error instanceof NetError)) throw error;
    const problem: DeliveryProblem = { code: "unreachable", reason: error.wording };
    return { ok: false, status: 0, problem, mayHaveArrived: mayHaveArrived(error), retryAt: null };
  }
}

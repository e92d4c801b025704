import { createHash } from "node:crypto";
import { RateLimiterPostgres, RateLimiterRes } from "rate-limiter-flexible";
import { connection } from "@/db/client";
import type { MessageKey } from "@/lib/base/messages/keys";
import { phrase } from "@/lib/base/messages/wording";
import { Refusal } from "@/lib/base/refusal";
import { MINUTE } from "@/lib/base/text/dates";

const LIMITS = {
  "sign-in": { points: 10, minutes: 15, refusal: "account.tooMany.passwords" },
  "sign-in-anywhere": { points: 100, minutes: 15, refusal: "account.tooMany.passwords" },
  "current-password": { points: 10, minutes: 15, refusal: "account.tooMany.passwords" },
  token: { points: 20, minutes: 15, refusal: "account.tooMany.tokens" },
  "sign-up": { points: 30, minutes: 60, refusal: "account.tooMany.signUps" },
  reset: { points: 10, minutes: 60, refusal: "account.tooMany.resets" },
  "reset-mail": { points: 3, minutes: 60, refusal: "account.tooMany.resets" },
  "address-link": { points: 5, minutes: 60, refusal: "account.tooMany.addressLinks" },
  "feed-check": { points: 60, minutes: 10, refusal: "account.tooMany.feedChecks" },
  "check-now": { points: 3, minutes: 10, refusal: "account.tooMany.blogChecks" },
  report: { points: 10, minutes: 60, refusal: "account.tooMany.reports" },
  search: { points: 60, minutes: 1, refusal: "account.tooMany.searches" },
} as const;
type LimitKind = keyof typeof LIMITS;

export class TooManyRequests extends Refusal {
  readonly retryAfterSeconds: number;

  constructor(refusal: MessageKey, waitMs: number) {
    super(phrase(refusal, { minutes: Math.max(1, Math.ceil(waitMs / MINUTE)) }));
    this.retryAfterSeconds = Math.ceil(waitMs / 1000);
  }
}

/** The pool, in the shape of node-postgres that the limiter expects. */
const store = {
  async query({ text, values }: { text: string; values: (string | number)[] }): Promise<object> {
    const rows = await connection().client.unsafe(text, values);
    return { rows, rowCount: rows.count };
  },
};

function limiter(kind: LimitKind): RateLimiterPostgres {
  return new RateLimiterPostgres({
    storeClient: store,
    storeType: "pool",
    tableName: "rate_limits",
    tableCreated: true,
    clearExpiredByTimeout: false,
    keyPrefix: kind,
    points: LIMITS[kind].points,
    duration: LIMITS[kind].minutes * 60,
  });
}

/** A key of any length fits, and the table holds nobody's address. */
function stored(key: string | number): string {
  return createHash("sha256").update(String(key)).digest("base64url");
}

/** Counts one use, or throws `TooManyRequests`. It takes its own connection, so call it outside a transaction. */
export async function spend(kind: LimitKind, key: string | number): Promise<void> {
  try {
    await limiter(kind).consume(stored(key));
  } catch (outcome) {
    throw outcome instanceof RateLimiterRes ? new TooManyRequests(LIMITS[kind].refusal, outcome.msBeforeNext) : outcome;
  }
}

/** Takes back one use. Spending first and refunding a success counts failures even when they come all at once. */
export async function refund(kind: LimitKind, key: string | number): Promise<void> {
  await limiter(kind).reward(stored(key));
}

import { BadToken } from "@/lib/accounts/access-tokens";
import { TooManyRequests } from "@/lib/accounts/rate-limit";
import { TooLate } from "@/lib/audit/decision-records";
import { isDiskFull } from "@/lib/base/disk";
import { log } from "@/lib/base/log";
import { Forbidden, SignInNeeded } from "@/lib/base/permissions";
import { Refusal } from "@/lib/base/refusal";

/** A refusal that only a program can earn, such as for a wrong method. It brings its own status. */
export class HttpRefusal extends Refusal {
  constructor(
    readonly status: number,
    message: string,
    readonly headers: Record<string, string> = {},
  ) {
    super(message);
  }
}

export function notFound(what: string): never {
  throw new HttpRefusal(404, `There is no such ${what}.`);
}

export interface Failure {
  status: number;
  message: string;
  field?: string;
  headers: Record<string, string>;
}

/** How any error is told over HTTP. The cause of a fault goes to the log, and not to the client. */
export function failureOf(error: unknown): Failure {
  const headers = { "cache-control": "no-store" };
  if (isDiskFull(error)) return { status: 507, message: "The planet’s disk is full. Try again later.", headers };
  if (!(error instanceof Refusal)) {
    log().error({ err: error }, "a request to the API failed");
    return { status: 500, message: "Something went wrong on the planet. Try again, or tell an admin.", headers };
  }
  const { message, field } = error;
  if (error instanceof HttpRefusal) return { status: error.status, message, headers: { ...headers, ...error.headers } };
  if (error instanceof TooManyRequests)
    return { status: 429, message, headers: { ...headers, "retry-after": String(error.retryAfterSeconds) } };
  if (error instanceof SignInNeeded)
    return { status: 401, message: "This needs a token. Make one on the planet, under Account, Apps.", headers };
  if (error instanceof TooLate) return { status: 409, message, headers };
  if (error instanceof BadToken) return { status: 401, message, headers };
  return { status: error instanceof Forbidden ? 403 : 400, message, field, headers };
}

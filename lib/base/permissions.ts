import { config } from "./config";
import { phrase, type Wording } from "./messages/wording";
import { Refusal } from "./refusal";

export const ROLES = ["reader", "moderator", "admin"] as const;
export type Role = (typeof ROLES)[number];

/** Who is asking, as read from the database for this request. Null is a visitor. */
export interface Actor {
  id: number;
  publicId: string;
  name: string;
  email: string;
  role: Role;
  emailConfirmed: boolean;
}

export class SignInNeeded extends Refusal {
  constructor() {
    super(phrase("common.signInNeeded"));
  }
}

export class Forbidden extends Refusal {
  constructor(wording: Wording = phrase("common.forbidden")) {
    super(wording);
  }
}

export function isModerator(actor: Actor | null): boolean {
  return actor?.role === "moderator" || actor?.role === "admin";
}

export function requireSignedIn(actor: Actor | null): asserts actor is Actor {
  if (!actor) throw new SignInNeeded();
}

/** A planet that sends no mail cannot confirm an address, so it does not ask. */
export function needsConfirming(actor: Pick<Actor, "emailConfirmed">): boolean {
  return Boolean(config().SMTP_URL) && !actor.emailConfirmed;
}

export function requireConfirmed(actor: Actor | null): asserts actor is Actor {
  requireSignedIn(actor);
  if (!needsConfirming(actor)) return;
  throw new Refusal(phrase("common.confirmAddressFirst", { email: actor.email }));
}

export function requireModerator(actor: Actor | null): asserts actor is Actor {
  requireSignedIn(actor);
  if (!isModerator(actor)) throw new Forbidden(phrase("feeds.onlyModerator"));
}

export function requireAdmin(actor: Actor | null): asserts actor is Actor {
  requireSignedIn(actor);
  if (actor.role !== "admin") throw new Forbidden(phrase("feeds.onlyAdmin"));
}

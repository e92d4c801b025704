import type { Role } from "@/db/schema";
import { Refusal } from "@/lib/refusal";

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
    super("Sign in to do that.");
  }
}

export class Forbidden extends Refusal {
  constructor(message = "Your account is not allowed to do that.") {
    super(message);
  }
}

export function isModerator(actor: Actor | null): boolean {
  return actor?.role === "moderator" || actor?.role === "admin";
}

export function requireSignedIn(actor: Actor | null): asserts actor is Actor {
  if (!actor) throw new SignInNeeded();
}

export function requireModerator(actor: Actor | null): asserts actor is Actor {
  requireSignedIn(actor);
  if (!isModerator(actor)) throw new Forbidden("Only a moderator can do that.");
}

export function requireAdmin(actor: Actor | null): asserts actor is Actor {
  requireSignedIn(actor);
  if (actor.role !== "admin") throw new Forbidden("Only an admin can do that.");
}

import { sql } from "drizzle-orm";
import { type Database, db } from "@/db/client";
import { LATEST_ARRIVAL, readers, users } from "@/db/schema";
import type { Actor, Role } from "@/lib/base/permissions";
import { Refusal } from "@/lib/base/refusal";
import { typedLine } from "@/lib/base/text/typed";
import { typedEmail } from "./email";
import { MAX_NAME_LENGTH } from "./limits";
import { hashNewPassword } from "./passwords";

export type User = typeof users.$inferSelect;

/** Selects a user as an `Actor`. */
export const actorColumns = {
  id: users.id,
  publicId: users.publicId,
  name: users.name,
  email: users.email,
  role: users.role,
  emailConfirmed: sql<boolean>`${users.emailConfirmedAt} is not null`,
};

export interface TypedUser {
  email: string;
  name: string;
  password: string;
}

interface RoleAndConfirmation {
  role: Role;
  confirmed: boolean;
}

interface CheckedUser {
  email: string;
  name: string;
  passwordHash: string | null;
}

export class EmailTaken extends Refusal {
  constructor() {
    super("That address already has an account. Sign in with it, or use another address.", "email");
  }
}

export function typedName(name: string): string {
  return typedLine(name, { field: "name", max: MAX_NAME_LENGTH, required: "Enter your name." });
}

/** Hashing is slow, so it is done before a transaction begins. */
export async function checkNewUser({ email, name, password }: TypedUser): Promise<CheckedUser> {
  return { name: typedName(name), email: typedEmail(email), passwordHash: await hashNewPassword(password) };
}

export async function insertUser(
  tx: Database,
  { confirmed, ...user }: CheckedUser & RoleAndConfirmation,
): Promise<Actor> {
  const [actor] = await tx
    .insert(users)
    .values({ ...user, emailConfirmedAt: confirmed ? new Date() : null })
    .onConflictDoNothing({ target: users.email })
    .returning(actorColumns);
  if (!actor) throw new EmailTaken();
  // Nothing that is already on the planet starts out unread.
  await tx.insert(readers).values({ userId: actor.id, readThrough: LATEST_ARRIVAL });
  return actor;
}

/** For the operator: it asks for no permission and ignores the sign-up mode. */
export async function createUser({ role, confirmed, ...typed }: TypedUser & RoleAndConfirmation): Promise<Actor> {
  const user = await checkNewUser(typed);
  return db().transaction((tx) => insertUser(tx, { ...user, role, confirmed }));
}

import { eq, sql } from "drizzle-orm";
import { z } from "zod";
import { type Database, db } from "@/db/client";
import { NOW } from "@/db/clock";
import { LATEST_ARRIVAL, readers, users } from "@/db/schema";
import { lineField, rawTextField } from "@/lib/base/fields";
import { phrase } from "@/lib/base/messages/wording";
import type { Actor, Role } from "@/lib/base/permissions";
import { Refusal } from "@/lib/base/refusal";
import { emailField, foldEmail } from "./email";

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

export const userNameField = lineField({ max: MAX_NAME_LENGTH, required: phrase("account.enterName") });
export const newUserSchema = z.object({ name: userNameField, email: emailField, password: rawTextField });
export type NewUser = z.output<typeof newUserSchema>;

interface RoleAndConfirmation {
  role: Role;
  confirmed: boolean;
}

interface HashedUser {
  email: string;
  name: string;
  passwordHash: string | null;
}

export class EmailTaken extends Refusal {
  constructor() {
    super(phrase("account.emailTaken"), "email");
  }
}

/** Hashing is slow, so it is done before a transaction begins. */
export async function withHashedPassword({ email, name, password }: NewUser): Promise<HashedUser> {
  return { name, email, passwordHash: await hashNewPassword(password) };
}

export async function insertUser(
  tx: Database,
  { confirmed, browserLanguage, ...user }: HashedUser & RoleAndConfirmation & { browserLanguage?: string },
): Promise<Actor> {
  const [actor] = await tx
    .insert(users)
    .values({ ...user, emailConfirmedAt: confirmed ? NOW : null })
    .onConflictDoNothing({ target: users.email })
    .returning(actorColumns);
  if (!actor) throw new EmailTaken();
  // Nothing that is already on the planet starts out unread.
  await tx.insert(readers).values({ userId: actor.id, readThrough: LATEST_ARRIVAL, browserLanguage });
  return actor;
}

/** For the operator: it asks for no permission and ignores the sign-up mode. */
export async function createUser({ role, confirmed, ...account }: NewUser & RoleAndConfirmation): Promise<Actor> {
  const user = await withHashedPassword(account);
  return db().transaction((tx) => insertUser(tx, { ...user, role, confirmed }));
}

/** The account that a command names. */
export async function userForOperator(address: string): Promise<User> {
  const email = foldEmail(address);
  const [user] = await db().select().from(users).where(eq(users.email, email));
  // Only an operator reads this.
  if (!user) throw new Refusal(`No account has the address ${email}. Check it, or make one with "orrery user add".`);
  return user;
}

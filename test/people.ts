import { randomUUID } from "node:crypto";
import { db } from "@/db/client";
import type { Role } from "@/db/schema";
import { createToken } from "@/lib/accounts/access-tokens";
import { hashNewPassword } from "@/lib/accounts/passwords";
import { insertUser } from "@/lib/accounts/users";
import type { Actor } from "@/lib/base/permissions";

interface Overrides {
  name?: string;
  email?: string;
  password?: string;
  confirmed?: boolean;
}

/** A confirmed account with an address of its own. It has a password only if given one, since hashing is slow. */
export async function makeUser(role: Role = "reader", { password, ...overrides }: Overrides = {}): Promise<Actor> {
  return insertUser(db(), {
    name: `Test ${role}`,
    email: `${role}-${randomUUID().slice(0, 8)}@example.org`,
    passwordHash: password ? await hashNewPassword(password) : null,
    role,
    confirmed: true,
    ...overrides,
  });
}

export function makeToken(actor: Actor, options = {}): Promise<string> {
  return createToken(actor, { name: "Phone", readOnly: false, moderates: false, ...options });
}

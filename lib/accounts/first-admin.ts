import { eq } from "drizzle-orm";
import { type Database, db } from "@/db/client";
import { takeLock } from "@/db/locks";
import { oneTimeLinks } from "@/db/schema";
import { phrase } from "@/lib/base/messages/wording";
import type { Actor } from "@/lib/base/permissions";
import { Refusal } from "@/lib/base/refusal";
import { activeAdminIds } from "./admins";
import { findLink, issueLink, spendLink } from "./links";
import { insertUser, type NewUser, withHashedPassword } from "./users";

async function hasAdmin(tx: Database): Promise<boolean> {
  return (await activeAdminIds(tx)).length > 0;
}

/** Null once the planet has an admin. Each call makes a new link, and the first one used ends them all. */
export async function firstAdminLink(): Promise<string | null> {
  return (await hasAdmin(db())) ? null : (await issueLink(db(), "first-admin")).url;
}

export async function setupState(token: string): Promise<"done" | "ready" | "dead-link"> {
  if (await hasAdmin(db())) return "done";
  return (await findLink(token, "first-admin")) ? "ready" : "dead-link";
}

export async function createFirstAdmin(token: string, account: NewUser): Promise<Actor> {
  if (!(await findLink(token, "first-admin"))) throw new Refusal(phrase("account.setupLinkSpent"));
  const user = await withHashedPassword(account);
  return db().transaction(async (tx) => {
    await takeLock(tx, "roles");
    if (await hasAdmin(tx)) throw new Refusal(phrase("account.hasAdmin"));
    await spendLink(tx, token, "first-admin");
    await tx.delete(oneTimeLinks).where(eq(oneTimeLinks.purpose, "first-admin"));
    return insertUser(tx, { ...user, role: "admin", confirmed: true });
  });
}

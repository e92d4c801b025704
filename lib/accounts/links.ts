import { and, eq, gt, inArray, type SQL } from "drizzle-orm";
import { type Database, db } from "@/db/client";
import { currentTime, NOW } from "@/db/clock";
import { type LINK_PURPOSES, oneTimeLinks, users } from "@/db/schema";
import { config } from "@/lib/base/config";
import { phrase } from "@/lib/base/messages/wording";
import { Refusal } from "@/lib/base/refusal";
import { DAY, HOUR } from "@/lib/base/text/dates";
import { hashOfToken, newToken } from "@/lib/base/tokens";
import type { User } from "./users";

type Purpose = (typeof LINK_PURPOSES)[number];
type Link = typeof oneTimeLinks.$inferSelect;

const PURPOSES: Record<Purpose, { path: string; lifetime: number }> = {
  "first-admin": { path: "/setup", lifetime: DAY },
  confirm: { path: "/confirm", lifetime: 3 * DAY },
  "change-email": { path: "/confirm", lifetime: DAY },
  reset: { path: "/reset", lifetime: HOUR },
};

export interface IssuedLink {
  url: string;
  expiresAt: Date;
}

export class DeadLink extends Refusal {
  constructor() {
    super(phrase("account.deadLink"));
  }
}

function isLive(token: string, purpose: Purpose): SQL | undefined {
  return and(
    eq(oneTimeLinks.tokenHash, hashOfToken(token)),
    eq(oneTimeLinks.purpose, purpose),
    gt(oneTimeLinks.expiresAt, NOW),
  );
}

/** Only a hash of the link's token is kept. */
export async function issueLink(
  tx: Database,
  purpose: Purpose,
  to?: { userId: number; email: string },
): Promise<IssuedLink> {
  const { path, lifetime } = PURPOSES[purpose];
  const token = newToken();
  const expiresAt = new Date((await currentTime(tx)).getTime() + lifetime);
  await tx.insert(oneTimeLinks).values({ ...to, tokenHash: hashOfToken(token), purpose, expiresAt });
  return { url: `${config().ORRERY_URL}${path}?token=${token}`, expiresAt };
}

/** Leaves the link usable, because mail scanners open every link before its reader does. */
export async function findLink(token: string, purpose: Purpose): Promise<Link | undefined> {
  const [link] = await db().select().from(oneTimeLinks).where(isLive(token, purpose));
  return link;
}

export async function spendLink(tx: Database, token: string, purpose: Purpose): Promise<Link> {
  const [link] = await tx.delete(oneTimeLinks).where(isLive(token, purpose)).returning();
  if (!link) throw new DeadLink();
  return link;
}

/** Spends a link that was mailed, and gives its account, locked, with the address that the link went to. */
export async function spendMailedLink(
  tx: Database,
  token: string,
  purpose: Purpose,
): Promise<{ user: User; email: string }> {
  // The account is locked before its links, as everywhere, so that two changes to it cannot deadlock.
  const holder = tx.select({ id: oneTimeLinks.userId }).from(oneTimeLinks).where(isLive(token, purpose));
  const [user] = await tx.select().from(users).where(inArray(users.id, holder)).for("update");
  const { email } = await spendLink(tx, token, purpose);
  if (!user || !email) throw new DeadLink();
  return { user, email };
}

export async function revokeLinks(tx: Database, userId: number, purpose?: Purpose): Promise<void> {
  await tx
    .delete(oneTimeLinks)
    .where(and(eq(oneTimeLinks.userId, userId), purpose && eq(oneTimeLinks.purpose, purpose)));
}

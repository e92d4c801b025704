import { and, desc, eq, getTableColumns, isNull, sql } from "drizzle-orm";
import { z } from "zod";
import { type Database, db } from "@/db/client";
import { NOW } from "@/db/clock";
import { preparedOnce } from "@/db/prepared";
import { accessTokens, users } from "@/db/schema";
import { undefinedIfDiskFull } from "@/lib/base/disk";
import { checkboxField, lineField } from "@/lib/base/fields";
import { phrase } from "@/lib/base/messages/wording";
import { type Actor, Forbidden, isModerator, requireSignedIn } from "@/lib/base/permissions";
import { Refusal } from "@/lib/base/refusal";
import { hashOfToken, newToken } from "@/lib/base/tokens";
import { foldEmail } from "./email";
import { spend } from "./rate-limit";
import { actorColumns, userForOperator } from "./users";

const MAX_TOKENS = 100;

const { tokenHash: _hash, userId: _userId, ...listed } = getTableColumns(accessTokens);
/** What a token's owner is shown of it. */
export const LISTED_TOKEN = listed;
export type ListedToken = Pick<typeof accessTokens.$inferSelect, keyof typeof LISTED_TOKEN>;

export const newTokenSchema = z.object({
  name: lineField({ max: 80, required: phrase("account.nameToken") }),
  readOnly: checkboxField,
  moderates: checkboxField,
});
type NewToken = z.output<typeof newTokenSchema>;

function issue(userId: number, wanted: NewToken): Promise<string> {
  return db().transaction(async (tx) => {
    // A suspension takes the same lock, so no token can be made just after it has revoked the others.
    const isActive = and(eq(users.id, userId), isNull(users.suspendedAt));
    const [owner] = await tx.select(actorColumns).from(users).where(isActive).for("no key update");
    if (!owner) throw new Refusal(phrase("account.tokenOfSuspended"));
    if (wanted.moderates && !isModerator(owner)) throw new Forbidden(phrase("account.onlyModeratorsToken"));
    if ((await tx.$count(accessTokens, eq(accessTokens.userId, userId))) >= MAX_TOKENS)
      throw new Refusal(phrase("account.tooManyTokens", { max: MAX_TOKENS }));
    const token = newToken();
    await tx.insert(accessTokens).values({ ...wanted, userId, tokenHash: hashOfToken(token) });
    return token;
  });
}

/** Only its hash is kept, so the token can be shown only this once. */
export async function createToken(actor: Actor | null, wanted: NewToken): Promise<string> {
  requireSignedIn(actor);
  return issue(actor.id, wanted);
}

export async function createTokenAsOperator(address: string, wanted: NewToken): Promise<string> {
  return issue((await userForOperator(address)).id, wanted);
}

export async function listTokens(actor: Actor | null): Promise<ListedToken[]> {
  requireSignedIn(actor);
  return db()
    .select(LISTED_TOKEN)
    .from(accessTokens)
    .where(eq(accessTokens.userId, actor.id))
    .orderBy(desc(accessTokens.id));
}

export async function revokeToken(actor: Actor | null, id: number): Promise<void> {
  requireSignedIn(actor);
  await db()
    .delete(accessTokens)
    .where(and(eq(accessTokens.userId, actor.id), eq(accessTokens.id, id)));
}

export async function revokeTokensOf(tx: Database, userId: number): Promise<void> {
  await tx.delete(accessTokens).where(eq(accessTokens.userId, userId));
}

export class BadToken extends Refusal {
  constructor() {
    // Only a program reads this.
    super("That token is wrong, or has been revoked. Make a new one on the planet, under Account, Apps.");
  }
}

/** Whoever showed a token. The actor's role is what the token allows, which is never an admin's. */
export interface TokenHolder {
  actor: Actor;
  readOnly: boolean;
}

const tokenByHash = preparedOnce((database) =>
  database
    .select({
      ...LISTED_TOKEN,
      owner: actorColumns,
      isJustUsed: sql<boolean | null>`${accessTokens.lastUsedAt} between now() - interval '1 minute' and now()`,
    })
    .from(accessTokens)
    .innerJoin(users, eq(users.id, accessTokens.userId))
    .where(and(eq(accessTokens.tokenHash, sql.placeholder("hash")), isNull(users.suspendedAt)))
    .prepare("token_by_hash"),
);

/**
 * Throws `BadToken`, or `TooManyRequests` after many of those from one client. A good token always passes, so that an
 * old phone which keeps trying a revoked one locks nobody out. With `email`, the token must be that account's.
 */
export async function holderOfToken(token: string, client: string, email?: string): Promise<TokenHolder> {
  const [found] = await tokenByHash().execute({ hash: hashOfToken(token.trim()) });
  if (!found || (email !== undefined && foldEmail(email) !== found.owner.email)) {
    await spend("token", client).catch(undefinedIfDiskFull);
    throw new BadToken();
  }
  const { id, owner, readOnly, moderates, isJustUsed } = found;
  if (!isJustUsed)
    await db().update(accessTokens).set({ lastUsedAt: NOW }).where(eq(accessTokens.id, id)).catch(undefinedIfDiskFull);
  return { actor: { ...owner, role: moderates && isModerator(owner) ? "moderator" : "reader" }, readOnly };
}

export function requireWritable({ readOnly }: TokenHolder): void {
  // Only a program reads this.
  if (readOnly) throw new Forbidden("This token is read-only. To change anything, make one that is not.");
}

import { and, eq } from "drizzle-orm";
import { db } from "@/db/client";
import { identities, users } from "@/db/schema";
import { phrase, type Wording } from "@/lib/base/messages/wording";
import { type Actor, requireSignedIn } from "@/lib/base/permissions";
import { Refusal } from "@/lib/base/refusal";
import { storable } from "@/lib/base/text/storable";
import { loadPlanet } from "@/lib/planet/settings";
import { mailConfirmationLink } from "./confirmation";
import { foldEmail, isEmail } from "./email";
import { MAX_NAME_LENGTH } from "./limits";
import { outsideProvider, outsideProviders } from "./providers";
import { spend, TooManyRequests } from "./rate-limit";
import { SIGN_UP_REFUSALS } from "./sign-up";
import { EmailTaken, insertUser } from "./users";

/** Who a provider says has just signed in there. */
export interface OutsideIdentity {
  providerId: string;
  subject: string;
  name: string;
  email: string;
  emailVerified: boolean;
}

/** These reach the page through a redirect, so each has a code. */
const IDENTITY_PROBLEMS = {
  closed: SIGN_UP_REFUSALS.closed,
  suspended: phrase("account.suspended"),
  "no-address": phrase("account.providerGaveNoAddress"),
  "address-taken": phrase("account.providerAddressTaken"),
  "too-many": phrase("account.tooManyProviderSignUps"),
  "linked-elsewhere": phrase("account.linkedElsewhere"),
};

export class IdentityProblem extends Refusal {
  constructor(readonly code: keyof typeof IDENTITY_PROBLEMS) {
    super(IDENTITY_PROBLEMS[code]);
  }
}

function keyOf({ providerId, subject }: OutsideIdentity): { provider: string; subject: string } {
  return { provider: outsideProvider(providerId).url, subject };
}

async function ownerOf(identity: OutsideIdentity): Promise<{ id: number; suspendedAt: Date | null } | undefined> {
  const { provider, subject } = keyOf(identity);
  const [owner] = await db()
    .select({ id: users.id, suspendedAt: users.suspendedAt })
    .from(identities)
    .innerJoin(users, eq(users.id, identities.userId))
    .where(and(eq(identities.provider, provider), eq(identities.subject, subject)));
  return owner;
}

async function signUpThrough(
  identity: OutsideIdentity,
  clientAddress: string,
  browserLanguage?: string,
): Promise<number> {
  if ((await loadPlanet()).signUp === "closed") throw new IdentityProblem("closed");
  const email = foldEmail(identity.email);
  if (!isEmail(email)) throw new IdentityProblem("no-address");
  await spend("sign-up", clientAddress);
  const name = storable(identity.name.slice(0, MAX_NAME_LENGTH)).replace(/\s+/g, " ").trim() || "Reader";
  return db().transaction(async (tx) => {
    const actor = await insertUser(tx, {
      name,
      email,
      passwordHash: null,
      role: "reader",
      confirmed: identity.emailVerified,
      browserLanguage,
    });
    await tx.insert(identities).values({ ...keyOf(identity), userId: actor.id });
    await mailConfirmationLink(tx, actor);
    return actor.id;
  });
}

/** Gives the id of the identity's account, made now if need be. A matching address never opens an existing one. */
export async function admitIdentity(
  identity: OutsideIdentity,
  clientAddress: string,
  browserLanguage?: string,
): Promise<number> {
  const owner = await ownerOf(identity);
  if (owner?.suspendedAt) throw new IdentityProblem("suspended");
  try {
    return owner?.id ?? (await signUpThrough(identity, clientAddress, browserLanguage));
  } catch (error) {
    if (error instanceof EmailTaken) throw new IdentityProblem("address-taken");
    throw error instanceof TooManyRequests ? new IdentityProblem("too-many") : error;
  }
}

export async function linkIdentity(actor: Actor | null, identity: OutsideIdentity): Promise<void> {
  requireSignedIn(actor);
  await db()
    .insert(identities)
    .values({ ...keyOf(identity), userId: actor.id })
    .onConflictDoNothing();
  if ((await ownerOf(identity))?.id !== actor.id) throw new IdentityProblem("linked-elsewhere");
}

export interface ProviderLink {
  id: string;
  name: string;
  linked: boolean;
}

export async function listProviderLinks(actor: Actor | null): Promise<ProviderLink[]> {
  requireSignedIn(actor);
  const own = await db().select().from(identities).where(eq(identities.userId, actor.id));
  return outsideProviders().map(({ id, name, url }) => ({
    id,
    name,
    linked: own.some(({ provider }) => provider === url),
  }));
}

export async function unlinkProvider(actor: Actor | null, providerId: string): Promise<void> {
  requireSignedIn(actor);
  const { url } = outsideProvider(providerId);
  await db().transaction(async (tx) => {
    const [user] = await tx.select().from(users).where(eq(users.id, actor.id)).for("no key update");
    await tx.delete(identities).where(and(eq(identities.userId, actor.id), eq(identities.provider, url)));
    const left = await tx.select().from(identities).where(eq(identities.userId, actor.id));
    const anotherWorks = outsideProviders().some((provider) =>
      left.some((identity) => identity.provider === provider.url),
    );
    if (!user?.passwordHash && !anotherWorks) throw new Refusal(phrase("account.onlyWayIn"));
  });
}

/** What an `error` in a page's address stands for, if it is one of these. */
export function identityProblem(code = ""): Wording | undefined {
  return Object.entries(IDENTITY_PROBLEMS).find(([known]) => known === code)?.[1];
}

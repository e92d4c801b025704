import { cookies, headers } from "next/headers";
import { db } from "@/db/client";
import { admitIdentity, IdentityProblem, linkIdentity, type OutsideIdentity } from "@/lib/accounts/identities";
import { startSignIn } from "@/lib/accounts/sign-ins";
import { currentBrowserLanguage } from "@/lib/web/request/viewer";
import { currentActor } from "../request/actor";
import { clientAddress } from "../request/client-address";
import { userAgent } from "./session";
import { sessionCookie } from "./session-cookie";

const LINKING_COOKIE = "orrery.linking";

/**
 * Notes whose account the coming trip to a provider is to be linked to; null for a plain sign-in.
 * Being signed in is not enough, or signing in on a borrowed computer would link its owner's account.
 */
export async function noteLinking(userId: number | null): Promise<void> {
  const jar = await cookies();
  if (userId !== null) jar.set(LINKING_COOKIE, String(userId), sessionCookie().options);
  else if (jar.has(LINKING_COOKIE)) jar.delete(LINKING_COOKIE);
}

/** What comes of a provider vouching for someone: a new sign-in, or a page that says what happened instead. */
export async function handleProviderCallback(
  identity: OutsideIdentity,
): Promise<{ signInId: string } | { page: string }> {
  const linkingFor = (await cookies()).get(LINKING_COOKIE)?.value;
  await noteLinking(null);
  try {
    if (!linkingFor) {
      const userId = await admitIdentity(identity, clientAddress(await headers()), await currentBrowserLanguage());
      return { signInId: await startSignIn(db(), userId, await userAgent()) };
    }
    const actor = await currentActor();
    if (String(actor?.id) !== linkingFor) return { page: "/signin?next=/account/security" };
    await linkIdentity(actor, identity);
    return { page: "/account/security?notice=linked" };
  } catch (error) {
    if (!(error instanceof IdentityProblem)) throw error;
    return { page: `${linkingFor ? "/account/security" : "/signin"}?error=${error.code}` };
  }
}

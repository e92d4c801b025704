import { cookies, headers } from "next/headers";
import { encode } from "next-auth/jwt";
import { db } from "@/db/client";
import { actorOfSignIn, closeSignIn, startSignIn } from "@/lib/accounts/sign-ins";
import { updateReader } from "@/lib/readers/preferences";
import { currentBrowserLanguage } from "@/lib/web/request/viewer";
import { finishIntent } from "./intent";
import { authSecret, currentSignInId, SESSION_SECONDS, sessionCookie } from "./session-cookie";

/** A sign-in whose cookie is about to be replaced or removed must not live on in the database. */
export async function closeCurrentSignIn(): Promise<void> {
  const signInId = await currentSignInId();
  if (signInId) await closeSignIn(signInId);
}

export async function userAgent(): Promise<string> {
  return (await headers()).get("user-agent") ?? "";
}

/** Signs in someone who has just made their account or reset its password, with the cookie that Auth.js would set. */
export async function beginSession(userId: number): Promise<void> {
  await closeCurrentSignIn();
  const sub = await startSignIn(db(), userId, await userAgent());
  await afterSignIn(sub);
  const { name, options } = sessionCookie();
  const token = await encode({ token: { sub }, salt: name, secret: await authSecret(), maxAge: SESSION_SECONDS });
  (await cookies()).set(name, token, { ...options, maxAge: SESSION_SECONDS });
}

export async function endSession(): Promise<void> {
  await closeCurrentSignIn();
  const { name, options } = sessionCookie();
  (await cookies()).set(name, "", { ...options, maxAge: 0 });
}

/** Mail is written when no browser is there to ask, so each sign-in leaves its browser's language behind. */
export async function afterSignIn(signInId: string): Promise<void> {
  const [actor, browserLanguage] = [await actorOfSignIn(signInId), await currentBrowserLanguage()];
  if (actor) await updateReader(actor, { browserLanguage: browserLanguage ?? null });
  await finishIntent(signInId);
}

import { cache } from "react";
import type { Actor } from "@/lib/accounts/permissions";
import { actorOfSignIn } from "@/lib/accounts/sign-ins";
import { currentSignInId } from "@/lib/server/auth/session-cookie";

/** Read from the database on every request, so that signing out, a suspension or a new role counts at once. */
export const currentActor = cache(async (): Promise<Actor | null> => {
  const signInId = await currentSignInId();
  return signInId ? actorOfSignIn(signInId) : null;
});

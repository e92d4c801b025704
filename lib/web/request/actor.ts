import { cache } from "react";
import { actorOfSignIn } from "@/lib/accounts/sign-ins";
import type { Actor } from "@/lib/base/permissions";
import { currentSignInId } from "../auth/session-cookie";

/** Read from the database on every request, so that signing out, a suspension or a new role counts at once. */
export const currentActor = cache(async (): Promise<Actor | null> => {
  const signInId = await currentSignInId();
  return signInId ? actorOfSignIn(signInId) : null;
});

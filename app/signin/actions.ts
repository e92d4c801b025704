"use server";

import { redirect } from "next/navigation";
import { closeSignIn } from "@/lib/accounts/sign-ins";
import { clearSessionCookie, currentSignInId } from "@/lib/server/auth/session-cookie";

export async function signOut(_form: FormData): Promise<void> {
  const signInId = await currentSignInId();
  if (signInId) await closeSignIn(signInId);
  await clearSessionCookie();
  redirect("/");
}

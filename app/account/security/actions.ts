"use server";

import { redirect } from "next/navigation";
import { unlinkProvider } from "@/lib/accounts/identities";
import { changePassword } from "@/lib/accounts/password-change";
import { endOtherSignIns, endSignIn } from "@/lib/accounts/sign-ins";
import { requireSignedIn } from "@/lib/base/permissions";
import { redirectToProvider } from "@/lib/web/auth/provider-redirect";
import { currentSignInId } from "@/lib/web/auth/session-cookie";
import { formAction } from "@/lib/web/request/form-action";

export const savePassword = formAction(async (actor, input) => {
  const typed = input.texts("currentPassword", "password");
  await changePassword(actor, typed, await currentSignInId());
  return "Your password is saved, and you are signed out everywhere else.";
});

export const signOutThere = formAction(async (actor, input) => {
  await endSignIn(actor, input.text("signIn"));
  redirect("/account/security?notice=ended");
});

export const signOutElsewhere = formAction(async (actor) => {
  await endOtherSignIns(actor, await currentSignInId());
  redirect("/account/security?notice=ended-others");
});

export const link = formAction(async (actor, input) => {
  requireSignedIn(actor);
  return redirectToProvider(input.text("provider"), { next: "/account/security", linkTo: actor.id });
});

export const unlink = formAction(async (actor, input) => {
  await unlinkProvider(actor, input.text("provider"));
  redirect("/account/security?notice=unlinked");
});

"use server";

import { redirect } from "next/navigation";
import { unlinkProvider } from "@/lib/accounts/identities";
import { changePassword, passwordChangeSchema } from "@/lib/accounts/password-change";
import { providerSchema } from "@/lib/accounts/providers";
import { endOtherSignIns, endSignIn, endSignInSchema } from "@/lib/accounts/sign-ins";
import { emptySchema } from "@/lib/base/fields";
import { phrase } from "@/lib/base/messages/wording";
import { requireSignedIn } from "@/lib/base/permissions";
import { redirectToProvider } from "@/lib/web/auth/provider-redirect";
import { currentSignInId } from "@/lib/web/auth/session-cookie";
import { formAction } from "@/lib/web/request/form-action";

export const savePassword = formAction(passwordChangeSchema, async (actor, input) => {
  await changePassword(actor, input, await currentSignInId());
  return phrase("account.passwordSaved");
});

export const signOutThere = formAction(endSignInSchema, async (actor, { signIn }) => {
  await endSignIn(actor, signIn);
  redirect("/account/security?notice=ended");
});

export const signOutElsewhere = formAction(emptySchema, async (actor) => {
  await endOtherSignIns(actor, await currentSignInId());
  redirect("/account/security?notice=ended-others");
});

export const link = formAction(providerSchema, async (actor, { provider }) => {
  requireSignedIn(actor);
  return redirectToProvider(provider, { next: "/account/security", linkTo: actor.id });
});

export const unlink = formAction(providerSchema, async (actor, { provider }) => {
  await unlinkProvider(actor, provider);
  redirect("/account/security?notice=unlinked");
});

"use server";

import { redirect } from "next/navigation";
import { addressChangeSchema, requestAddressChange } from "@/lib/accounts/address-change";
import { resendConfirmation } from "@/lib/accounts/confirmation";
import { editProfile, profileSchema } from "@/lib/accounts/profile";
import { emptySchema } from "@/lib/base/fields";
import { phrase } from "@/lib/base/messages/wording";
import { accountDeletionSchema, deleteAccount } from "@/lib/membership/delete-account";
import { endSession } from "@/lib/web/auth/session";
import { formAction } from "@/lib/web/request/form-action";

export const saveProfile = formAction(profileSchema, async (actor, input) => {
  await editProfile(actor, input);
  return phrase("account.profileSaved");
});

export const sendConfirmationAgain = formAction(emptySchema, async (actor) => {
  await resendConfirmation(actor);
  return phrase("account.linkSent");
});

export const changeAddress = formAction(addressChangeSchema, async (actor, input) => {
  const outcome = await requestAddressChange(actor, input);
  return outcome === "changed" ? phrase("account.addressChanged") : phrase("account.addressLinkSent");
});

export const deleteOwnAccount = formAction(accountDeletionSchema, async (actor, input) => {
  await deleteAccount(actor, input);
  await endSession();
  redirect("/signin?notice=deleted");
});

"use server";

import { redirect } from "next/navigation";
import { addressChangeSchema, requestAddressChange } from "@/lib/accounts/address-change";
import { resendConfirmation } from "@/lib/accounts/confirmation";
import { editProfile, profileSchema } from "@/lib/accounts/profile";
import { emptySchema } from "@/lib/base/fields";
import { accountDeletionSchema, deleteAccount } from "@/lib/membership/delete-account";
import { endSession } from "@/lib/web/auth/session";
import { formAction } from "@/lib/web/request/form-action";

export const saveProfile = formAction(profileSchema, async (actor, input) => {
  await editProfile(actor, input);
  return "Your profile is saved.";
});

export const sendConfirmationAgain = formAction(emptySchema, async (actor) => {
  await resendConfirmation(actor);
  return "A new link is on its way.";
});

export const changeAddress = formAction(addressChangeSchema, async (actor, input) => {
  const outcome = await requestAddressChange(actor, input);
  return outcome === "changed"
    ? "Your address is changed."
    : "A mail is on its way to the new address. Open its link to finish.";
});

export const deleteOwnAccount = formAction(accountDeletionSchema, async (actor, input) => {
  await deleteAccount(actor, input);
  await endSession();
  redirect("/signin?notice=deleted");
});

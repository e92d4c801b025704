"use server";

import { redirect } from "next/navigation";
import { addressChangeSchema, requestAddressChange } from "@/lib/accounts/address-change";
import { resendConfirmation } from "@/lib/accounts/confirmation";
import { rename, renameSchema, setWantedMail, wantedMailSchema } from "@/lib/accounts/profile";
import { emptySchema } from "@/lib/base/fields";
import { accountDeletionSchema, deleteAccount } from "@/lib/membership/delete-account";
import { endSession } from "@/lib/web/auth/session";
import { formAction } from "@/lib/web/request/form-action";

export const saveName = formAction(renameSchema, async (actor, { name }) => {
  await rename(actor, name);
  return "Your name is saved.";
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

export const saveMailKinds = formAction(wantedMailSchema, async (actor, { kinds }) => {
  await setWantedMail(actor, kinds);
  return "Your choice of mail is saved.";
});

export const deleteOwnAccount = formAction(accountDeletionSchema, async (actor, input) => {
  await deleteAccount(actor, input);
  await endSession();
  redirect("/signin?notice=deleted");
});

"use server";

import { redirect } from "next/navigation";
import { requestAddressChange } from "@/lib/accounts/address-change";
import { resendConfirmation } from "@/lib/accounts/confirmation";
import { rename, setWantedMail } from "@/lib/accounts/profile";
import { deleteAccount } from "@/lib/membership/delete-account";
import { endSession } from "@/lib/web/auth/session";
import { formAction } from "@/lib/web/request/form-action";

export const saveName = formAction(async (actor, input) => {
  await rename(actor, input.text("name"));
  return "Your name is saved.";
});

export const sendConfirmationAgain = formAction(async (actor) => {
  await resendConfirmation(actor);
  return "A new link is on its way.";
});

export const changeAddress = formAction(async (actor, input) => {
  const outcome = await requestAddressChange(actor, input.texts("email", "currentPassword"));
  return outcome === "changed"
    ? "Your address is changed."
    : "A mail is on its way to the new address. Open its link to finish.";
});

export const saveMailKinds = formAction(async (actor, input) => {
  await setWantedMail(actor, input.list("kinds"));
  return "Your choice of mail is saved.";
});

export const deleteOwnAccount = formAction(async (actor, input) => {
  await deleteAccount(actor, {
    understood: input.text("understood") === "yes",
    currentPassword: input.text("currentPassword"),
    fateOf: (blogId) => input.text(`blog-${blogId}`),
  });
  await endSession();
  redirect("/signin?notice=deleted");
});

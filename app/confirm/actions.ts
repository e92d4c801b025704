"use server";

import { redirect } from "next/navigation";
import { completeAddressChange } from "@/lib/accounts/address-change";
import { confirmAddress } from "@/lib/accounts/confirmation";
import { findLink } from "@/lib/accounts/links";
import { formAction } from "@/lib/server/request/form-action";

export const confirm = formAction(async (_actor, input) => {
  const token = input.text("token");
  await ((await findLink(token, "change-email")) ? completeAddressChange(token) : confirmAddress(token));
  redirect("/confirm?notice=confirmed");
});

"use server";

import { redirect } from "next/navigation";
import { confirmAddress } from "@/lib/accounts/confirmation";
import { formAction } from "@/lib/web/request/form-action";

export const confirm = formAction(async (_actor, input) => {
  await confirmAddress(input.text("token"));
  redirect("/confirm?notice=confirmed");
});

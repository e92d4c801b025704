"use server";

import { redirect } from "next/navigation";
import { confirmAddress } from "@/lib/accounts/confirmation";
import { tokenSchema } from "@/lib/base/fields";
import { formAction } from "@/lib/web/request/form-action";

export const confirm = formAction(tokenSchema, async (_actor, { token }) => {
  await confirmAddress(token);
  redirect("/confirm?notice=confirmed");
});

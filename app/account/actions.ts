"use server";

import { redirect } from "next/navigation";
import { idSchema } from "@/lib/base/fields";
import { withdrawRequest } from "@/lib/membership/submission-history";
import { formAction } from "@/lib/web/request/form-action";

export const withdraw = formAction(idSchema, async (actor, { id }) => {
  await withdrawRequest(actor, id);
  redirect("/account?notice=withdrawn");
});

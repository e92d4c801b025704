"use server";

import { redirect } from "next/navigation";
import { withdrawRequest } from "@/lib/membership/submission-history";
import { formAction } from "@/lib/web/request/form-action";

export const withdraw = formAction(async (actor, input) => {
  await withdrawRequest(actor, input.id("id"));
  redirect("/account?notice=withdrawn");
});

"use server";

import { redirect } from "next/navigation";
import { withdrawRequest } from "@/lib/blogs/own-requests";
import { formAction } from "@/lib/server/request/form-action";

export const withdraw = formAction(async (actor, input) => {
  await withdrawRequest(actor, input.id("id"));
  redirect("/account?notice=withdrawn");
});

"use server";

import { redirect } from "next/navigation";
import { unsubscribe } from "@/lib/mail/unsubscribe";
import { formAction } from "@/lib/web/request/form-action";

export const stopMail = formAction(async (_actor, input) => {
  await unsubscribe(input.text("token"));
  redirect("/unsubscribe?notice=stopped");
});

"use server";

import { redirect } from "next/navigation";
import { tokenSchema } from "@/lib/base/fields";
import { unsubscribe } from "@/lib/mail/unsubscribe";
import { formAction } from "@/lib/web/request/form-action";

export const stopMail = formAction(tokenSchema, async (_actor, { token }) => {
  await unsubscribe(token);
  redirect("/unsubscribe?notice=stopped");
});

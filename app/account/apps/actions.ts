"use server";

import { redirect } from "next/navigation";
import { createToken, newTokenSchema, revokeToken } from "@/lib/accounts/access-tokens";
import { idSchema } from "@/lib/base/fields";
import { paragraphs, phrase } from "@/lib/base/messages/wording";
import { formAction } from "@/lib/web/request/form-action";

export const makeToken = formAction(newTokenSchema, async (actor, wanted) =>
  paragraphs(phrase("account.copyToken"), await createToken(actor, wanted)),
);

export const revoke = formAction(idSchema, async (actor, { id }) => {
  await revokeToken(actor, id);
  redirect("/account/apps?notice=revoked");
});

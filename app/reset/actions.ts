"use server";

import { headers } from "next/headers";
import { redirect } from "next/navigation";
import {
  passwordResetSchema,
  requestPasswordReset,
  resetPassword,
  resetRequestSchema,
} from "@/lib/accounts/password-reset";
import { config } from "@/lib/base/config";
import { phrase } from "@/lib/base/messages/wording";
import { beginSession } from "@/lib/web/auth/session";
import { clientAddress } from "@/lib/web/request/client-address";
import { formAction } from "@/lib/web/request/form-action";

export const askForResetLink = formAction(resetRequestSchema, async (_actor, { email }) => {
  await requestPasswordReset(email, clientAddress(await headers()));
  return config().SMTP_URL ? phrase("account.resetLinkSent") : phrase("account.resetLinkWithOperator");
});

export const chooseNewPassword = formAction(passwordResetSchema, async (_actor, { token, password }) => {
  await beginSession(await resetPassword(token, password));
  redirect("/account/security?notice=password");
});

"use server";

import { headers } from "next/headers";
import { redirect } from "next/navigation";
import { requestPasswordReset, resetPassword } from "@/lib/accounts/password-reset";
import { config } from "@/lib/base/config";
import { beginSession } from "@/lib/web/auth/session";
import { clientAddress } from "@/lib/web/request/client-address";
import { formAction } from "@/lib/web/request/form-action";

export const askForResetLink = formAction(async (_actor, input) => {
  await requestPasswordReset(input.text("email"), clientAddress(await headers()));
  return config().SMTP_URL
    ? "If that address has an account, a link is on its way. It works for an hour."
    : "If that address has an account, the planet’s operator can now pass you a link. It works for an hour.";
});

export const chooseNewPassword = formAction(async (_actor, input) => {
  await beginSession(await resetPassword(input.text("token"), input.text("password")));
  redirect("/account/security?notice=password");
});

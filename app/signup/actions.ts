"use server";

import { headers } from "next/headers";
import { redirect } from "next/navigation";
import { signUp } from "@/lib/accounts/sign-up";
import { landingPath } from "@/lib/web/auth/landing";
import { beginSession } from "@/lib/web/auth/session";
import { clientAddress } from "@/lib/web/request/client-address";
import { formAction } from "@/lib/web/request/form-action";

export const createAccount = formAction(async (_actor, input) => {
  const typed = input.texts("name", "email", "password");
  const { id } = await signUp(typed, clientAddress(await headers()));
  await beginSession(id);
  redirect(landingPath(input.text("next")));
});

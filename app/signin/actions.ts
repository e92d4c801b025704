"use server";

import { redirect } from "next/navigation";
import { RefusedSignIn, signIn } from "@/lib/web/auth/auth";
import { landingPath } from "@/lib/web/auth/landing";
import { redirectToProvider } from "@/lib/web/auth/provider-redirect";
import { endSession } from "@/lib/web/auth/session";
import { formAction } from "@/lib/web/request/form-action";

export const signInByPassword = formAction(async (_actor, input) => {
  try {
    await signIn("credentials", {
      email: input.text("email"),
      password: input.text("password"),
      redirect: false,
      redirectTo: "/",
    });
  } catch (error) {
    throw error instanceof RefusedSignIn ? error.refusal : error;
  }
  redirect(landingPath(input.text("next")));
});

export const signInByProvider = formAction(async (_actor, input) =>
  redirectToProvider(input.text("provider"), { next: landingPath(input.text("next")), linkTo: null }),
);

export async function signOut(_form: FormData): Promise<void> {
  await endSession();
  redirect("/");
}

"use server";

import { redirect } from "next/navigation";
import { credentialsSchema } from "@/lib/accounts/password-sign-in";
import { providerSchema } from "@/lib/accounts/providers";
import { RefusedSignIn, signIn } from "@/lib/web/auth/auth";
import { landingField } from "@/lib/web/auth/landing";
import { redirectToProvider } from "@/lib/web/auth/provider-redirect";
import { endSession } from "@/lib/web/auth/session";
import { formAction } from "@/lib/web/request/form-action";

export const signInByPassword = formAction(
  credentialsSchema.extend({ next: landingField }),
  async (_actor, { email, password, next }) => {
    try {
      await signIn("credentials", {
        email,
        password,
        redirect: false,
        redirectTo: "/",
      });
    } catch (error) {
      throw error instanceof RefusedSignIn ? error.refusal : error;
    }
    redirect(next);
  },
);

export const signInByProvider = formAction(
  providerSchema.extend({ next: landingField }),
  async (_actor, { provider, next }) => redirectToProvider(provider, { next, linkTo: null }),
);

export async function signOut(_form: FormData): Promise<void> {
  await endSession();
  redirect("/");
}

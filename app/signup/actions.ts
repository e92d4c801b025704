"use server";

import { headers } from "next/headers";
import { redirect } from "next/navigation";
import { signUp } from "@/lib/accounts/sign-up";
import { newUserSchema } from "@/lib/accounts/users";
import { landingField } from "@/lib/web/auth/landing";
import { beginSession } from "@/lib/web/auth/session";
import { clientAddress } from "@/lib/web/request/client-address";
import { formAction } from "@/lib/web/request/form-action";
import { currentBrowserLanguage } from "@/lib/web/request/viewer";

export const createAccount = formAction(
  newUserSchema.extend({ next: landingField }),
  async (_actor, { next, ...account }) => {
    const { id } = await signUp(account, clientAddress(await headers()), await currentBrowserLanguage());
    await beginSession(id);
    redirect(next);
  },
);

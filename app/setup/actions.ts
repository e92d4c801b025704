"use server";

import { redirect } from "next/navigation";
import { createFirstAdmin } from "@/lib/accounts/first-admin";
import { newUserSchema } from "@/lib/accounts/users";
import { tokenSchema } from "@/lib/base/fields";
import { beginSession } from "@/lib/web/auth/session";
import { formAction } from "@/lib/web/request/form-action";

export const createAdmin = formAction(
  newUserSchema.extend(tokenSchema.shape),
  async (_actor, { token, ...account }) => {
    const { id } = await createFirstAdmin(token, account);
    await beginSession(id);
    redirect("/admin");
  },
);

"use server";

import { redirect } from "next/navigation";
import { createFirstAdmin } from "@/lib/accounts/first-admin";
import { beginSession } from "@/lib/web/auth/session";
import { formAction } from "@/lib/web/request/form-action";

export const createAdmin = formAction(async (_actor, input) => {
  const typed = input.texts("name", "email", "password");
  const { id } = await createFirstAdmin(input.text("token"), typed);
  await beginSession(id);
  redirect("/admin");
});

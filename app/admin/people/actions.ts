"use server";

import { redirect } from "next/navigation";
import { roleChangeSchema, setRole } from "@/lib/accounts/roles-and-suspension";
import { setSignUpMode, signUpModeSchema } from "@/lib/admin/edit-planet";
import { phrase } from "@/lib/base/messages/wording";
import { formAction } from "@/lib/web/request/form-action";
import { backToSearch } from "@/lib/web/request/people-search";

export const saveRole = formAction(roleChangeSchema, async (actor, { person: userId, role }) => {
  await setRole(actor, userId, role);
  // Someone who has just stepped down can no longer see this page.
  if (userId === actor?.id && role !== "admin") redirect("/account");
  return backToSearch("/admin/people", role);
});

export const saveSignUpMode = formAction(signUpModeSchema, async (actor, { mode }) => {
  await setSignUpMode(actor, mode);
  return phrase("admin.signUpSaved");
});

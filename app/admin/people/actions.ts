"use server";

import { redirect } from "next/navigation";
import { SIGN_UP_MODES } from "@/db/schema";
import { setRole } from "@/lib/accounts/roles-and-suspension";
import { setSignUpMode } from "@/lib/admin/edit-planet";
import { ROLES } from "@/lib/base/permissions";
import { formAction } from "@/lib/web/request/form-action";
import { backToSearch } from "@/lib/web/request/people-search";

export const saveRole = formAction(async (actor, input) => {
  const userId = input.id("person");
  const role = input.oneOf("role", ROLES);
  await setRole(actor, userId, role);
  // Someone who has just stepped down can no longer see this page.
  if (userId === actor?.id && role !== "admin") redirect("/account");
  return backToSearch("/admin/people", role);
});

export const saveSignUpMode = formAction(async (actor, input) => {
  await setSignUpMode(actor, input.oneOf("mode", SIGN_UP_MODES));
  return "Sign-up is saved.";
});

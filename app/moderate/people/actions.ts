"use server";

import { setSuspended } from "@/lib/accounts/roles-and-suspension";
import { formAction } from "@/lib/web/request/form-action";
import { backToSearch } from "@/lib/web/request/people-search";

export const changeSuspension = formAction(async (actor, input) => {
  const change = input.oneOf("change", ["suspend", "lift"]);
  await setSuspended(actor, input.id("person"), change === "suspend", input.text("reason"));
  return backToSearch("/moderate/people", change);
});

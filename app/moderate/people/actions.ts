"use server";

import { setSuspended } from "@/lib/accounts/standing";
import { formAction } from "@/lib/server/request/form-action";
import { backToSearch } from "@/lib/server/request/people-search";

export const changeSuspension = formAction(async (actor, input) => {
  const change = input.oneOf("change", ["suspend", "lift"]);
  await setSuspended(actor, input.id("person"), change === "suspend", input.text("reason"));
  return backToSearch("/moderate/people", change);
});

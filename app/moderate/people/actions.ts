"use server";

import { setSuspended, suspensionSchema } from "@/lib/accounts/roles-and-suspension";
import { formAction } from "@/lib/web/request/form-action";
import { backToSearch } from "@/lib/web/request/people-search";

export const changeSuspension = formAction(suspensionSchema, async (actor, { person, change, reason }) => {
  await setSuspended(actor, person, change === "suspend", reason);
  return backToSearch("/moderate/people", change);
});

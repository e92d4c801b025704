"use server";

import { setSuspended, suspensionSchema } from "@/lib/accounts/roles-and-suspension";
import { showOutcome } from "@/lib/web/request/decision-outcome";
import { formAction } from "@/lib/web/request/form-action";

export const changeSuspension = formAction(suspensionSchema, (actor, { person, change, reason }) =>
  showOutcome(setSuspended(actor, person, change === "suspend", reason), reason),
);

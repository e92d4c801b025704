"use server";

import { idSchema } from "@/lib/base/fields";
import { phrase } from "@/lib/base/messages/wording";
import { barSchema, barSite, liftBar } from "@/lib/moderation/barring";
import { formAction } from "@/lib/web/request/form-action";

export const bar = formAction(barSchema, async (actor, input) => {
  await barSite(actor, input);
  return phrase("moderation.siteBarred");
});

export const lift = formAction(idSchema, async (actor, { id }) => {
  await liftBar(actor, id);
  return phrase("moderation.barLifted");
});

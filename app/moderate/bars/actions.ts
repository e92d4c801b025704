"use server";

import { idSchema } from "@/lib/base/fields";
import { barSchema, barSite, liftBar } from "@/lib/moderation/barring";
import { formAction } from "@/lib/web/request/form-action";

export const bar = formAction(barSchema, async (actor, input) => {
  await barSite(actor, input);
  return "The site is barred.";
});

export const lift = formAction(idSchema, async (actor, { id }) => {
  await liftBar(actor, id);
  return "The bar is lifted.";
});

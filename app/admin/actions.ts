"use server";

import { VIEWS } from "@/db/schema";
import { editPlanet } from "@/lib/admin/edit-planet";
import { formAction } from "@/lib/web/request/form-action";

export const savePlanet = formAction(async (actor, input) => {
  await editPlanet(actor, {
    ...input.texts("name", "description", "about", "accent", "links", "timeZone", "pageSize", "retentionDays"),
    view: input.oneOf("view", VIEWS),
    logo: await input.file("logo"),
    removeLogo: input.text("removeLogo") === "on",
  });
  return "The planet’s settings are saved.";
});

"use server";

import { editPlanet, planetSchema } from "@/lib/admin/edit-planet";
import { formAction } from "@/lib/web/request/form-action";

export const savePlanet = formAction(planetSchema, async (actor, input) => {
  await editPlanet(actor, input);
  return "The planet’s settings are saved.";
});

"use server";

import { editPlanetLanguages, planetLanguagesSchema } from "@/lib/admin/edit-languages";
import { phrase } from "@/lib/base/messages/wording";
import { formAction } from "@/lib/web/request/form-action";

export const save = formAction(planetLanguagesSchema, async (actor, input) => {
  await editPlanetLanguages(actor, input);
  return phrase("site.planetLanguagesSaved");
});

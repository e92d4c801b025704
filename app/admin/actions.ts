"use server";

import { editPlanet, planetSchema } from "@/lib/admin/edit-planet";
import { dismissFailedMail, sendMailAgain, sendTestMail, unsentMailSchema } from "@/lib/admin/mail";
import { emptySchema } from "@/lib/base/fields";
import { counted } from "@/lib/base/text/count";
import { formAction } from "@/lib/web/request/form-action";

export const savePlanet = formAction(planetSchema, async (actor, input) => {
  await editPlanet(actor, input);
  return "The planet’s settings are saved.";
});

export const sendTest = formAction(
  emptySchema,
  async (actor) => `A test is on its way to ${actor?.email}. The server said: ${await sendTestMail(actor)}`,
);

export const sendAgain = formAction(
  unsentMailSchema,
  async (actor, input) => `${counted(await sendMailAgain(actor, input), "mail")} will be tried again now.`,
);

export const dismissMail = formAction(emptySchema, dismissFailedMail);

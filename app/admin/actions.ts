"use server";

import { editPlanet, planetSchema } from "@/lib/admin/edit-planet";
import { dismissFailedMail, sendMailAgain, sendTestMail, unsentMailSchema } from "@/lib/admin/mail";
import { emptySchema } from "@/lib/base/fields";
import { phrase } from "@/lib/base/messages/wording";
import { formAction } from "@/lib/web/request/form-action";

export const savePlanet = formAction(planetSchema, async (actor, input) => {
  await editPlanet(actor, input);
  return phrase("admin.settingsSaved");
});

export const sendTest = formAction(emptySchema, async (actor) =>
  phrase("admin.testMailSent", { email: actor?.email ?? "", answer: await sendTestMail(actor) }),
);

export const sendAgain = formAction(unsentMailSchema, async (actor, input) =>
  phrase("admin.mailTriedAgain", { count: await sendMailAgain(actor, input) }),
);

export const dismissMail = formAction(emptySchema, dismissFailedMail);

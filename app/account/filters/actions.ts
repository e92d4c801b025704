"use server";

import { choose } from "@/lib/reading/choosing";
import { saveLanguages } from "@/lib/reading/preferences";
import { formAction } from "@/lib/server/request/form-action";

export const muteWord = formAction((actor, input) => choose(actor, { kind: "word", name: input.text("name") }, "mute"));

export const chooseLanguages = formAction(async (actor, input) => {
  await saveLanguages(actor, input.list("languages"));
  return "Your languages are saved.";
});

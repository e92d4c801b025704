"use server";

import { followOrMute } from "@/lib/readers/edit-follows";
import { saveLanguages } from "@/lib/readers/preferences";
import { formAction } from "@/lib/web/request/form-action";

export const muteWord = formAction((actor, input) =>
  followOrMute(actor, { kind: "word", name: input.text("name") }, "mute"),
);

export const chooseLanguages = formAction(async (actor, input) => {
  await saveLanguages(actor, input.list("languages"));
  return "Your languages are saved.";
});

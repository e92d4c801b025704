"use server";

import { phrase } from "@/lib/base/messages/wording";
import { followOrMute, mutedWordSchema } from "@/lib/readers/edit-follows";
import { languagesSchema, saveLanguages } from "@/lib/readers/preferences";
import { formAction } from "@/lib/web/request/form-action";

export const muteWord = formAction(mutedWordSchema, (actor, { name }) =>
  followOrMute(actor, { kind: "word", name }, "mute"),
);

export const chooseLanguages = formAction(languagesSchema, async (actor, { languages }) => {
  await saveLanguages(actor, languages);
  return phrase("account.languagesSaved");
});

"use server";

import { rawTextField } from "@/lib/base/fields";
import { phrase } from "@/lib/base/messages/wording";
import { managePath } from "@/lib/base/paths";
import { correctPostLanguage, languageChoiceSchema } from "@/lib/membership/edit-language";
import { hidePost, postDecisionSchema, recategorisePost, recategoriseSchema } from "@/lib/membership/post-decisions";
import { reportPost, reportSchema } from "@/lib/moderation/reports";
import { showOutcome } from "@/lib/web/request/decision-outcome";
import { formAction } from "@/lib/web/request/form-action";

export const report = formAction(reportSchema, async (actor, { id, problem }) => {
  await reportPost(actor, id, problem);
  return phrase("manage.reportThanks");
});

export const hide = formAction(postDecisionSchema.extend({ slug: rawTextField }), (actor, { id, reason, slug }) =>
  showOutcome(hidePost(actor, id, reason), reason, managePath({ slug })),
);

export const recategorise = formAction(recategoriseSchema, async (actor, { id, reset, categories }) => {
  await recategorisePost(actor, id, reset ? null : categories);
  return phrase("manage.postCategoriesSaved");
});

export const saveLanguage = formAction(languageChoiceSchema, async (actor, input) => {
  await correctPostLanguage(actor, input);
  return phrase("manage.postLanguageSaved");
});

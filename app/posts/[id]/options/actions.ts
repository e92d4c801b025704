"use server";

import { redirect } from "next/navigation";
import { rawTextField } from "@/lib/base/fields";
import { managePath } from "@/lib/base/paths";
import { hidePost, postDecisionSchema, recategorisePost, recategoriseSchema } from "@/lib/membership/post-decisions";
import { reportPost, reportSchema } from "@/lib/moderation/reports";
import { formAction } from "@/lib/web/request/form-action";

export const report = formAction(reportSchema, async (actor, { id, problem }) => {
  await reportPost(actor, id, problem);
  return "Thank you. A moderator will look at it.";
});

export const hide = formAction(
  postDecisionSchema.extend({ slug: rawTextField }),
  async (actor, { id, reason, slug }) => {
    await hidePost(actor, id, reason);
    redirect(`${managePath({ slug })}?notice=hidden`);
  },
);

export const recategorise = formAction(recategoriseSchema, async (actor, { id, reset, categories }) => {
  await recategorisePost(actor, id, reset ? null : categories);
  return "The post’s categories are saved.";
});

"use server";

import { redirect } from "next/navigation";
import { managePath } from "@/lib/base/paths";
import { hidePost, recategorisePost } from "@/lib/membership/post-decisions";
import { reportPost } from "@/lib/moderation/reports";
import { formAction } from "@/lib/web/request/form-action";

export const report = formAction(async (actor, input) => {
  await reportPost(actor, input.id("id"), input.text("problem"));
  return "Thank you. A moderator will look at it.";
});

export const hide = formAction(async (actor, input) => {
  await hidePost(actor, input.id("id"), input.text("reason"));
  redirect(`${managePath({ slug: input.text("slug") })}?notice=hidden`);
});

export const recategorise = formAction(async (actor, input) => {
  await recategorisePost(actor, input.id("id"), input.text("reset") ? null : input.ids("categories"));
  return "The post’s categories are saved.";
});

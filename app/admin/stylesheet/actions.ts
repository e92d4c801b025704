"use server";

import { redirect } from "next/navigation";
import {
  discardStylesheetDraft,
  restorePreviousStylesheet,
  saveStylesheet,
  stylesheetSchema,
} from "@/lib/admin/edit-stylesheet";
import { emptySchema } from "@/lib/base/fields";
import { formAction } from "@/lib/web/request/form-action";

export const save = formAction(stylesheetSchema, async (actor, input) => {
  await saveStylesheet(actor, input);
  redirect(`/admin/stylesheet?notice=${input.step}`);
});

export const discardDraft = formAction(emptySchema, async (actor) => {
  await discardStylesheetDraft(actor);
  redirect("/admin/stylesheet?notice=discarded");
});

export const goBack = formAction(emptySchema, async (actor) => {
  await restorePreviousStylesheet(actor);
  redirect("/admin/stylesheet?notice=restored");
});

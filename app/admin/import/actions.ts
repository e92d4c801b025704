"use server";

import { redirect } from "next/navigation";
import { listUploadSchema, listVerdictSchema, settleUploadedList, uploadList } from "@/lib/moving-in/uploaded-list";
import { formAction } from "@/lib/web/request/form-action";

export const upload = formAction(listUploadSchema, async (actor, { list, ...choices }) => {
  await uploadList(actor, list, choices);
  redirect("/admin/import");
});

export const settle = formAction(listVerdictSchema, async (actor, { verdict }) => {
  const added = await settleUploadedList(actor, verdict);
  redirect(added > 0 ? "/admin/import?notice=imported" : "/admin/import");
});

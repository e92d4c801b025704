"use server";

import { redirect } from "next/navigation";
import { settleUploadedList, uploadList } from "@/lib/moving-in/uploaded-list";
import { formAction } from "@/lib/web/request/form-action";

export const upload = formAction(async (actor, input) => {
  await uploadList(actor, await input.file("list"));
  redirect("/admin/import");
});

export const settle = formAction(async (actor, input) => {
  const added = await settleUploadedList(actor, input.oneOf("verdict", ["import", "discard"]));
  redirect(added > 0 ? "/admin/import?notice=imported" : "/admin/import");
});

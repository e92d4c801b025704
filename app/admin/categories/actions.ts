"use server";

import { deleteCategory, saveCategory } from "@/lib/admin/edit-categories";
import { formAction } from "@/lib/web/request/form-action";

export const save = formAction(async (actor, input) => {
  await saveCategory(actor, input.ids("id")[0] ?? null, input.texts("name", "description", "oldNumber"));
  return "The category is saved.";
});

export const remove = formAction((actor, input) => deleteCategory(actor, input.id("id")));

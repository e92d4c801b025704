"use server";

import { categorySchema, deleteCategory, saveCategory } from "@/lib/admin/edit-categories";
import { idSchema } from "@/lib/base/fields";
import { formAction } from "@/lib/web/request/form-action";

export const save = formAction(categorySchema, async (actor, input) => {
  await saveCategory(actor, input);
  return "The category is saved.";
});

export const remove = formAction(idSchema, (actor, { id }) => deleteCategory(actor, id));

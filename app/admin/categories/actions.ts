"use server";

import { categorySchema, deleteCategory, saveCategory } from "@/lib/admin/edit-categories";
import { idSchema } from "@/lib/base/fields";
import { phrase } from "@/lib/base/messages/wording";
import { formAction } from "@/lib/web/request/form-action";

export const save = formAction(categorySchema, async (actor, input) => {
  await saveCategory(actor, input);
  return phrase("admin.categorySaved");
});

export const remove = formAction(idSchema, (actor, { id }) => deleteCategory(actor, id));

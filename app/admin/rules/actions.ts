"use server";

import { redirect } from "next/navigation";
import { addRuleSchema, changeRule, removeRuleSchema } from "@/lib/admin/edit-rules";
import { formAction } from "@/lib/web/request/form-action";

export const add = formAction(addRuleSchema, async (actor, { category, ...rule }) => {
  await changeRule(actor, category, "add", rule);
  redirect(category === null ? "/admin/rules" : `/admin/rules?category=${category}`);
});

export const remove = formAction(removeRuleSchema, (actor, { category, filter }) =>
  changeRule(actor, category, "remove", filter),
);

"use server";

import { redirect } from "next/navigation";
import { submitBlog } from "@/lib/membership/submitting";
import { formAction } from "@/lib/web/request/form-action";

export const submit = formAction(async (actor, input) => {
  await submitBlog(actor, {
    feedUrl: input.text("feedUrl"),
    name: input.text("name"),
    categoryIds: input.ids("categories"),
    note: input.text("note"),
  });
  redirect("/account?notice=submitted");
});

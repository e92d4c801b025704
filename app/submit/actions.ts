"use server";

import { redirect } from "next/navigation";
import { submissionSchema, submitBlog } from "@/lib/membership/submitting";
import { formAction } from "@/lib/web/request/form-action";

export const submit = formAction(submissionSchema, async (actor, input) => {
  await submitBlog(actor, input);
  redirect("/account?notice=submitted");
});

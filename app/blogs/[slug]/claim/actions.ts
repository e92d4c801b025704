"use server";

import { redirect } from "next/navigation";
import { idSchema, rawTextField } from "@/lib/base/fields";
import { managePath } from "@/lib/base/paths";
import { claimBlog } from "@/lib/membership/claiming";
import { formAction } from "@/lib/web/request/form-action";

export const claim = formAction(idSchema.extend({ slug: rawTextField }), async (actor, { id, slug }) => {
  const outcome = await claimBlog(actor, id);
  redirect(outcome === "proven" ? `${managePath({ slug })}?notice=proven` : "/account?notice=claimed");
});

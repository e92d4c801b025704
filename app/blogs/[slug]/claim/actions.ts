"use server";

import { redirect } from "next/navigation";
import { managePath } from "@/lib/base/paths";
import { claimBlog } from "@/lib/membership/claiming";
import { formAction } from "@/lib/web/request/form-action";

export const claim = formAction(async (actor, input) => {
  const outcome = await claimBlog(actor, input.id("id"));
  redirect(
    outcome === "proven" ? `${managePath({ slug: input.text("slug") })}?notice=proven` : "/account?notice=claimed",
  );
});

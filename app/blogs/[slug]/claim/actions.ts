"use server";

import { redirect } from "next/navigation";
import { claimBlog } from "@/lib/blogs/claiming";
import { managePath } from "@/lib/paths";
import { formAction } from "@/lib/server/request/form-action";

export const claim = formAction(async (actor, input) => {
  const outcome = await claimBlog(actor, input.id("id"));
  redirect(
    outcome === "proven" ? `${managePath({ slug: input.text("slug") })}?notice=proven` : "/account?notice=claimed",
  );
});

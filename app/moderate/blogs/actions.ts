"use server";

import { redirect } from "next/navigation";
import { changeState } from "@/lib/blogs/states";
import { addAsModerator } from "@/lib/moderation/blog-editing";
import { forEachTicked } from "@/lib/moderation/bulk";
import { managePath } from "@/lib/paths";
import { formAction } from "@/lib/server/request/form-action";
import { counted } from "@/lib/text/count";

export const changeTicked = formAction(async (actor, input) => {
  const change = input.oneOf("change", ["pause", "retire", "resume"]);
  const ids = input.ids("ticked");
  const changed = await forEachTicked(actor, ids, (id) => changeState(actor, id, change, input.text("reason")));
  return `${counted(changed, "blog")} ${change}d.${changed < ids.length ? " The rest were in no state for that." : ""}`;
});

export const addBlog = formAction(async (actor, input) => {
  const typed = {
    address: input.text("address"),
    name: input.text("name"),
    categoryIds: input.ids("categories"),
    reason: input.text("reason"),
  };
  redirect(`${managePath({ slug: await addAsModerator(actor, typed) })}?notice=added`);
});

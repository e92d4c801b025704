"use server";

import { redirect } from "next/navigation";
import { managePath, withQuery } from "@/lib/base/paths";
import { changeState } from "@/lib/membership/blog-states";
import { addAsModerator } from "@/lib/moderation/blog-editing";
import { forEachTicked } from "@/lib/moderation/bulk";
import { formAction } from "@/lib/web/request/form-action";
import { currentPath } from "@/lib/web/request/guard";

export const changeTicked = formAction(async (actor, input) => {
  const change = input.oneOf("change", ["pause", "retire", "resume"]);
  const ids = input.ids("ticked");
  const changed = await forEachTicked(actor, ids, (id) => changeState(actor, id, change, input.text("reason")));
  redirect(withQuery(await currentPath(), { notice: changed === ids.length ? change : "some" }));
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

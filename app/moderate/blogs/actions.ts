"use server";

import { redirect } from "next/navigation";
import { managePath, withQuery } from "@/lib/base/paths";
import { changeState } from "@/lib/membership/blog-states";
import { addAsModerator, addBlogSchema } from "@/lib/moderation/blog-editing";
import { bulkStateChangeSchema } from "@/lib/moderation/blog-health";
import { forEachTicked } from "@/lib/moderation/bulk";
import { formAction } from "@/lib/web/request/form-action";
import { currentPath } from "@/lib/web/request/guard";

export const changeTicked = formAction(bulkStateChangeSchema, async (actor, { ticked: ids, change, reason }) => {
  const changed = await forEachTicked(actor, ids, (id) => changeState(actor, id, change, reason));
  redirect(withQuery(await currentPath(), { notice: changed === ids.length ? change : "some" }));
});

export const addBlog = formAction(addBlogSchema, async (actor, input) => {
  redirect(`${managePath({ slug: await addAsModerator(actor, input) })}?notice=added`);
});

"use server";

import { redirect } from "next/navigation";
import { z } from "zod";
import { phrase } from "@/lib/base/messages/wording";
import { managePath } from "@/lib/base/paths";
import { changeState } from "@/lib/membership/blog-states";
import {
  addAsModerator,
  addBlogSchema,
  bulkCategorySchema,
  changeCategoryOfBlogs,
} from "@/lib/moderation/blog-editing";
import { bulkStateChangeSchema } from "@/lib/moderation/blog-health";
import { forEachTicked } from "@/lib/moderation/bulk";
import { showOutcome } from "@/lib/web/request/decision-outcome";
import { formAction } from "@/lib/web/request/form-action";

// One form holds the ticks, and its pressed button says which change is meant.
export const changeTicked = formAction(
  z.discriminatedUnion("change", [bulkStateChangeSchema, bulkCategorySchema]),
  async (actor, input) => {
    if ("category" in input) {
      await changeCategoryOfBlogs(actor, input);
      return input.change === "give" ? phrase("moderation.categoryGiven") : phrase("moderation.categoryTaken");
    }
    const { ticked, change, reason } = input;
    return showOutcome(
      forEachTicked(ticked, (id) => changeState(actor, id, change, reason)),
      reason,
    );
  },
);

export const addBlog = formAction(addBlogSchema, async (actor, input) => {
  redirect(`${managePath({ slug: await addAsModerator(actor, input) })}?notice=added`);
});

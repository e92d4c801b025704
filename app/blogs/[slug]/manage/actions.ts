"use server";

import { redirect } from "next/navigation";
import { idSchema } from "@/lib/base/fields";
import { Refusal } from "@/lib/base/refusal";
import { changeState, checkNow, stateChangeSchema } from "@/lib/membership/blog-states";
import { addFilterSchema, changeFilter, removeFilterSchema } from "@/lib/membership/edit-filters";
import { changeFullText, fullTextSchema } from "@/lib/membership/edit-full-text";
import { heldDecisionSchema, settleHeldPosts } from "@/lib/membership/held-posts";
import { leave, leavingSchema } from "@/lib/membership/leaving";
import { editNameAndFace, nameAndFaceSchema } from "@/lib/membership/name-and-face";
import { hideOrShowSchema, hidePost, showPost } from "@/lib/membership/post-decisions";
import { newAddressSchema, requestNewAddress } from "@/lib/membership/submitting";
import { editAsModerator, moderatorSettingsSchema } from "@/lib/moderation/blog-editing";
import { formAction } from "@/lib/web/request/form-action";
import { currentPath } from "@/lib/web/request/guard";

async function returnTo(suffix: string): Promise<never> {
  redirect((await currentPath()).replace(/\?.*|$/, suffix));
}

export const check = formAction(idSchema, async (actor, { id }) => {
  await checkNow(actor, id);
  return returnTo("?notice=check");
});

export const settleHeld = formAction(heldDecisionSchema, async (actor, { id, verdict, throughId, posts }) => {
  await settleHeldPosts(actor, id, {
    verdict,
    throughId,
    postIds: posts,
  });
  return returnTo(`?notice=${verdict}`);
});

export const hideOrShow = formAction(hideOrShowSchema, (actor, input) =>
  "show" in input ? showPost(actor, input.show, input.reason) : hidePost(actor, input.hide, input.reason),
);

export const addFilter = formAction(addFilterSchema, async (actor, { id, reason, ...filter }) => {
  await changeFilter(actor, id, "add", filter, reason);
  return returnTo("#filters");
});

export const removeFilter = formAction(removeFilterSchema, (actor, { id, filter, reason }) =>
  changeFilter(actor, id, "remove", filter, reason),
);

export const setFullText = formAction(fullTextSchema, async (actor, input) => {
  await changeFullText(actor, input);
  return returnTo(`?notice=full-text-${input.change}`);
});

export const saveAppearance = formAction(nameAndFaceSchema, async (actor, input) => {
  await editNameAndFace(actor, input);
  return "Saved.";
});

export const requestAddress = formAction(newAddressSchema, async (actor, { id, address }) => {
  await requestNewAddress(actor, id, address);
  return "A moderator will look at the new address. Until then the old one keeps running.";
});

export const saveSettings = formAction(moderatorSettingsSchema, async (actor, input) => {
  await editAsModerator(actor, input);
  return "Saved.";
});

export const setState = formAction(stateChangeSchema, async (actor, { id, change, reason }) => {
  const changed = await changeState(actor, id, change, reason);
  if (!changed) throw new Refusal("The blog’s state has changed meanwhile. Reload the page.");
  return returnTo("");
});

export const leavePlanet = formAction(leavingSchema, async (actor, { id, posts }) => {
  await leave(actor, id, posts);
  redirect("/account?notice=left");
});

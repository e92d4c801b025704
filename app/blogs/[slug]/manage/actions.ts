"use server";

import { redirect } from "next/navigation";
import { Refusal } from "@/lib/base/refusal";
import { changeState, checkNow, STATE_CHANGES } from "@/lib/membership/blog-states";
import { changeFilter, filterFrom } from "@/lib/membership/edit-filters";
import { settleHeldPosts } from "@/lib/membership/held-posts";
import { leave } from "@/lib/membership/leaving";
import { editAppearance } from "@/lib/membership/name-and-face";
import { hidePost, showPost } from "@/lib/membership/post-decisions";
import { requestNewAddress } from "@/lib/membership/submitting";
import { editAsModerator } from "@/lib/moderation/blog-editing";
import { formAction } from "@/lib/web/request/form-action";
import { currentPath } from "@/lib/web/request/guard";

async function returnTo(suffix: string): Promise<never> {
  redirect((await currentPath()).replace(/\?.*|$/, suffix));
}

export const check = formAction(async (actor, input) => {
  await checkNow(actor, input.id("id"));
  return returnTo("?notice=check");
});

export const settleHeld = formAction(async (actor, input) => {
  const verdict = input.oneOf("verdict", ["release", "discard"]);
  await settleHeldPosts(actor, input.id("id"), {
    verdict,
    throughId: input.id("throughId"),
    postIds: input.ids("posts"),
  });
  return returnTo(`?notice=${verdict}`);
});

export const hideOrShow = formAction(async (actor, input) => {
  if (input.text("show")) return showPost(actor, input.id("show"), input.text("reason"));
  return hidePost(actor, input.id("hide"), input.text("reason"));
});

export const addFilter = formAction(async (actor, input) => {
  await changeFilter(
    actor,
    input.id("id"),
    "add",
    filterFrom(input.texts("effect", "field", "value")),
    input.text("reason"),
  );
  return returnTo("#filters");
});

export const removeFilter = formAction((actor, input) => {
  const [effect, field, ...value] = input.text("filter").split(":");
  return changeFilter(
    actor,
    input.id("id"),
    "remove",
    filterFrom({ effect, field, value: value.join(":") }),
    input.text("reason"),
  );
});

export const saveAppearance = formAction(async (actor, input) => {
  const picture = { face: await input.file("face"), removeFace: input.text("removeFace") === "on" };
  await editAppearance(actor, input.id("id"), { ...input.texts("name", "description", "reason"), ...picture });
  return "Saved.";
});

export const requestAddress = formAction(async (actor, input) => {
  await requestNewAddress(actor, input.id("id"), input.text("address"));
  return "A moderator will look at the new address. Until then the old one keeps running.";
});

export const saveSettings = formAction(async (actor, input) => {
  const typed = input.texts("address", "siteUrl", "intervalMinutes", "holdThreshold", "oldNumber", "reason");
  await editAsModerator(actor, input.id("id"), { ...typed, categoryIds: input.ids("categories") });
  return "Saved.";
});

export const setState = formAction(async (actor, input) => {
  const changed = await changeState(actor, input.id("id"), input.oneOf("change", STATE_CHANGES), input.text("reason"));
  if (!changed) throw new Refusal("The blog’s state has changed meanwhile. Reload the page.");
  return returnTo("");
});

export const leavePlanet = formAction(async (actor, input) => {
  await leave(actor, input.id("id"), input.oneOf("posts", ["keep", "remove"]));
  redirect("/account?notice=left");
});

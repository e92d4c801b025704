"use server";

import { redirect } from "next/navigation";
import { idSchema } from "@/lib/base/fields";
import { phrase } from "@/lib/base/messages/wording";
import { askForOlderPosts, olderPostsSchema } from "@/lib/membership/ask-for-older-posts";
import { changeState, stateChangeSchema } from "@/lib/membership/blog-states";
import { checkNow, describeCheck } from "@/lib/membership/check-now";
import {
  addFilterSchema,
  changeFilter,
  exemptionSchema,
  removeFilterSchema,
  setExemption,
} from "@/lib/membership/edit-filters";
import { changeFullText, fullTextSchema } from "@/lib/membership/edit-full-text";
import { fixBlogLanguage, languageChoiceSchema } from "@/lib/membership/edit-language";
import { handPickingSchema, setHandPicked } from "@/lib/membership/hand-picking";
import { heldDecisionSchema, settleHeldPosts } from "@/lib/membership/held-posts";
import { leave, leavingSchema } from "@/lib/membership/leaving";
import { editNameAndFace, nameAndFaceSchema } from "@/lib/membership/name-and-face";
import { optOutSchema, setOptedOut } from "@/lib/membership/opt-out";
import { hideOrShowSchema, hidePost, showPost } from "@/lib/membership/post-decisions";
import { newAddressSchema, requestNewAddress } from "@/lib/membership/submitting";
import { editAsModerator, moderatorSettingsSchema } from "@/lib/moderation/blog-editing";
import { addNote, noteSchema } from "@/lib/moderation/notes";
import { showOutcome } from "@/lib/web/request/decision-outcome";
import { formAction } from "@/lib/web/request/form-action";
import { currentPath } from "@/lib/web/request/guard";

async function returnTo(suffix: string): Promise<never> {
  redirect((await currentPath()).replace(/\?.*|$/, suffix));
}

export const check = formAction(idSchema, async (actor, { id }) => {
  return describeCheck(await checkNow(actor, id));
});

export const settleHeld = formAction(heldDecisionSchema, (actor, decision) =>
  showOutcome(settleHeldPosts(actor, decision), decision.reason),
);

export const hideOrShow = formAction(hideOrShowSchema, (actor, input) =>
  showOutcome(
    "show" in input ? showPost(actor, input.show, input.reason) : hidePost(actor, input.hide, input.reason),
    input.reason,
  ),
);

export const setHandPicking = formAction(handPickingSchema, async (actor, input) => {
  await setHandPicked(actor, input);
  return input.handPicked ? phrase("manage.postsWillWait") : phrase("manage.postsWillAppear");
});

export const leaveNote = formAction(noteSchema, addNote);

export const addFilter = formAction(addFilterSchema, async (actor, { id, reason, ...filter }) => {
  await changeFilter(actor, id, "add", filter, reason);
  return returnTo("#filters");
});

export const removeFilter = formAction(removeFilterSchema, (actor, { id, filter, reason }) =>
  changeFilter(actor, id, "remove", filter, reason),
);

export const fetchOlderPosts = formAction(olderPostsSchema, askForOlderPosts);

export const exempt = formAction(exemptionSchema, setExemption);

export const setFullText = formAction(fullTextSchema, async (actor, input) => {
  await changeFullText(actor, input);
  return returnTo(`?notice=full-text-${input.change}`);
});

export const saveLanguage = formAction(languageChoiceSchema, async (actor, input) => {
  await fixBlogLanguage(actor, input);
  return phrase("manage.blogLanguageSaved");
});

export const saveAppearance = formAction(nameAndFaceSchema, async (actor, input) => {
  await editNameAndFace(actor, input);
  return phrase("manage.saved");
});

export const requestAddress = formAction(newAddressSchema, async (actor, { id, address }) => {
  await requestNewAddress(actor, id, address);
  return phrase("manage.addressSent");
});

export const saveSettings = formAction(moderatorSettingsSchema, async (actor, input) => {
  await editAsModerator(actor, input);
  return phrase("manage.saved");
});

export const setState = formAction(stateChangeSchema, (actor, { id, change, reason }) =>
  showOutcome(changeState(actor, id, change, reason), reason),
);

export const leavePlanet = formAction(leavingSchema, async (actor, { id, posts }) => {
  await leave(actor, id, posts);
  redirect("/account?notice=left");
});

export const optOut = formAction(optOutSchema, async (actor, input) => {
  await setOptedOut(actor, input);
  return input.optedOut ? phrase("manage.willNotAnnounce") : phrase("manage.mayAnnounce");
});

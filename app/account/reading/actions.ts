"use server";

import { feedTokenSchema, issueFeedToken, revokeFeedToken } from "@/lib/readers/feed-token";
import { digestSchema, preferencesSchema, saveDigest, savePreferences } from "@/lib/readers/preferences";
import { absolute } from "@/lib/syndication/channel";
import { formAction } from "@/lib/web/request/form-action";

export const setPreferences = formAction(preferencesSchema, async (actor, input) => {
  await savePreferences(actor, input);
  return "Your preferences are saved.";
});

export const setDigest = formAction(digestSchema, async (actor, { digest }) => {
  await saveDigest(actor, digest);
  return "Your digest is saved.";
});

export const setPrivateFeed = formAction(feedTokenSchema, async (actor, { revoke }) => {
  if (revoke) {
    await revokeFeedToken(actor);
    return "The private feed’s addresses no longer work.";
  }
  const token = await issueFeedToken(actor);
  const addresses = ["atom.xml", "feed.json"].map((file) => absolute(`/timeline/${file}?token=${token}`));
  return ["Copy one of these now. They are not shown again.", ...addresses].join("\n\n");
});

"use server";

import { paragraphs, phrase } from "@/lib/base/messages/wording";
import { feedTokenSchema, issueFeedToken, revokeFeedToken } from "@/lib/readers/feed-token";
import { digestSchema, preferencesSchema, saveDigest, savePreferences } from "@/lib/readers/preferences";
import { absolute } from "@/lib/syndication/channel";
import { formAction } from "@/lib/web/request/form-action";

export const setPreferences = formAction(
  preferencesSchema.extend(digestSchema.shape),
  async (actor, { digest, ...input }) => {
    // The digest is the one choice that can be refused, so it goes first and a refusal saves nothing.
    await saveDigest(actor, digest);
    await savePreferences(actor, input);
    return phrase("account.preferencesSaved");
  },
);

export const setPrivateFeed = formAction(feedTokenSchema, async (actor, { revoke }) => {
  if (revoke) {
    await revokeFeedToken(actor);
    return phrase("account.privateFeedRevoked");
  }
  const token = await issueFeedToken(actor);
  const addresses = ["atom.xml", "feed.json"].map((file) => absolute(`/timeline/${file}?token=${token}`));
  return paragraphs(phrase("account.copyPrivateFeed"), ...addresses);
});

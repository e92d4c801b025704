"use server";

import { DIGESTS, THEMES, VIEWS } from "@/db/schema";
import { issueFeedToken, revokeFeedToken } from "@/lib/readers/feed-token";
import { saveDigest, savePreferences } from "@/lib/readers/preferences";
import { absolute } from "@/lib/syndication/channel";
import { formAction } from "@/lib/web/request/form-action";

export const setPreferences = formAction(async (actor, input) => {
  await savePreferences(actor, {
    theme: input.oneOf("theme", THEMES),
    timeZone: input.text("timeZone") || null,
    view: input.text("view") ? input.oneOf("view", VIEWS) : null,
    shortcuts: input.text("shortcuts") === "on",
  });
  return "Your preferences are saved.";
});

export const setDigest = formAction(async (actor, input) => {
  await saveDigest(actor, input.oneOf("digest", DIGESTS));
  return "Your digest is saved.";
});

export const setPrivateFeed = formAction(async (actor, input) => {
  if (input.text("revoke")) {
    await revokeFeedToken(actor);
    return "The private feed’s addresses no longer work.";
  }
  const token = await issueFeedToken(actor);
  const addresses = ["atom.xml", "feed.json"].map((file) => absolute(`/timeline/${file}?token=${token}`));
  return ["Copy one of these now. They are not shown again.", ...addresses].join("\n\n");
});

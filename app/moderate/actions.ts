"use server";

import { redirect } from "next/navigation";
import { settleHeldPosts } from "@/lib/membership/held-posts";
import { hidePost } from "@/lib/membership/post-decisions";
import { forEachTicked } from "@/lib/moderation/bulk";
import { decide, VERDICTS } from "@/lib/moderation/decisions";
import { dismissReports } from "@/lib/moderation/reports";
import { formAction } from "@/lib/web/request/form-action";

export const decideOne = formAction(async (actor, input) => {
  const verdict = input.oneOf("verdict", VERDICTS);
  const decided = await decide(actor, input.id("id"), verdict, input.text("reason"));
  redirect(`/moderate?notice=${decided ? verdict : "late"}`);
});

export const decideTicked = formAction(async (actor, input) => {
  const verdict = input.oneOf("verdict", VERDICTS);
  const ids = input.ids("ticked");
  const decided = await forEachTicked(actor, ids, (id) => decide(actor, id, verdict, input.text("reason")));
  redirect(`/moderate?notice=${decided === ids.length ? verdict : "late"}`);
});

export const settleHeld = formAction(async (actor, input) => {
  const verdict = input.oneOf("verdict", ["release", "discard"]);
  const settled = await settleHeldPosts(actor, input.id("id"), {
    verdict,
    throughId: input.id("throughId"),
    postIds: [],
  });
  redirect(`/moderate?notice=${settled > 0 ? verdict : "late"}`);
});

export const settleReport = formAction(async (actor, input) => {
  const verdict = input.oneOf("verdict", ["hide", "dismiss"]);
  if (verdict === "hide") await hidePost(actor, input.id("id"), input.text("reason"));
  else await dismissReports(actor, input.id("id"));
  redirect(`/moderate?notice=${verdict}`);
});

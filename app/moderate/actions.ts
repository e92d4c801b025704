"use server";

import { redirect } from "next/navigation";
import { heldDecisionSchema, settleHeldPosts } from "@/lib/membership/held-posts";
import { hidePost } from "@/lib/membership/post-decisions";
import { forEachTicked } from "@/lib/moderation/bulk";
import { bulkDecisionSchema, decide, decisionSchema } from "@/lib/moderation/decisions";
import { dismissReports, reportDecisionSchema } from "@/lib/moderation/reports";
import { formAction } from "@/lib/web/request/form-action";

export const decideOne = formAction(decisionSchema, async (actor, { id, verdict, reason }) => {
  const decided = await decide(actor, id, verdict, reason);
  redirect(`/moderate?notice=${decided ? verdict : "late"}`);
});

export const decideTicked = formAction(bulkDecisionSchema, async (actor, { ticked: ids, verdict, reason }) => {
  const decided = await forEachTicked(actor, ids, (id) => decide(actor, id, verdict, reason));
  redirect(`/moderate?notice=${decided === ids.length ? verdict : "late"}`);
});

export const settleHeld = formAction(heldDecisionSchema, async (actor, { id, verdict, throughId }) => {
  const settled = await settleHeldPosts(actor, id, {
    verdict,
    throughId,
    postIds: [],
  });
  redirect(`/moderate?notice=${settled > 0 ? verdict : "late"}`);
});

export const settleReport = formAction(reportDecisionSchema, async (actor, { id, verdict, reason }) => {
  if (verdict === "hide") await hidePost(actor, id, reason);
  else await dismissReports(actor, id);
  redirect(`/moderate?notice=${verdict}`);
});

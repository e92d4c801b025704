"use server";

import { redirect } from "next/navigation";
import { channelSchema, deleteChannel, saveChannel, sendTestMessage } from "@/lib/announce/edit-channels";
import { describeProblem } from "@/lib/announce/problems";
import { idSchema } from "@/lib/base/fields";
import { paragraphs, phrase } from "@/lib/base/messages/wording";
import { Refusal } from "@/lib/base/refusal";
import { formAction } from "@/lib/web/request/form-action";
import { ownHubSchema, setOwnHub } from "@/lib/websub/own-hub";

export const save = formAction(channelSchema, async (actor, input) => {
  const { id, madeSecret } = await saveChannel(actor, input);
  if (madeSecret) return paragraphs(phrase("announce.copySecret"), madeSecret);
  return input.id === null ? redirect(`/admin/announcements/${id}?notice=added`) : phrase("announce.channelSaved");
});

export const sendTest = formAction(idSchema, async (actor, { id }) => {
  const problem = await sendTestMessage(actor, id);
  if (problem) throw new Refusal(describeProblem(problem));
  return phrase("announce.testTaken");
});

export const remove = formAction(idSchema, async (actor, { id }) => {
  await deleteChannel(actor, id);
  redirect("/admin/announcements?notice=deleted");
});

export const saveHub = formAction(ownHubSchema, async (actor, { hubUrl }) => {
  await setOwnHub(actor, hubUrl);
  return hubUrl ? phrase("announce.hubNamed") : phrase("announce.noHubNamed");
});

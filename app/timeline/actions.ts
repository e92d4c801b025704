"use server";

import { redirect } from "next/navigation";
import { withQuery } from "@/lib/paths";
import { followPicked } from "@/lib/reading/choosing";
import { followList } from "@/lib/reading/follow-list";
import { markAllRead, undoMarkAllRead } from "@/lib/reading/reader-state";
import { formAction } from "@/lib/server/request/form-action";
import { currentPath } from "@/lib/server/request/guard";
import { counted } from "@/lib/text/count";

export const markAll = formAction(async (actor, input) => {
  await markAllRead(actor, input.id("through"));
  redirect(withQuery(await currentPath(), { notice: "read", before: null, after: null }));
});

export const undoMarkAll = formAction(async (actor) => {
  await undoMarkAllRead(actor);
  redirect(withQuery(await currentPath(), { notice: null }));
});

export const followTicked = formAction(async (actor, input) => {
  await followPicked(actor, input.ids("categories"), input.ids("blogs"));
  redirect("/timeline");
});

export const followUploaded = formAction(async (actor, input) => {
  const { followed, listed } = await followList(actor, await input.file("list"));
  return `The list has ${counted(listed, "feed")}. You now follow ${counted(followed, "blog")} of this planet from it.`;
});

"use server";

import { redirect } from "next/navigation";
import { withQuery } from "@/lib/paths";
import { followPicked } from "@/lib/reading/choosing";
import { followList } from "@/lib/reading/follow-list";
import { markAllRead, undoMarkAllRead } from "@/lib/reading/reader-state";
import { formAction } from "@/lib/server/request/form-action";
import { FormInput } from "@/lib/server/request/form-input";
import { currentPath, signedInActor } from "@/lib/server/request/guard";
import { parseId } from "@/lib/server/request/params";
import { counted } from "@/lib/text/count";

export async function markAll(form: FormData): Promise<void> {
  const through = parseId(new FormInput(form).text("through")) ?? 0;
  await markAllRead(await signedInActor(), through);
  redirect(withQuery(await currentPath(), { notice: "read", before: null, after: null }));
}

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

"use server";

import { redirect } from "next/navigation";
import { withQuery } from "@/lib/base/paths";
import { counted } from "@/lib/base/text/count";
import { followList } from "@/lib/moving-in/follow-list";
import { followPicked } from "@/lib/readers/edit-follows";
import { markAllRead, undoMarkAllRead } from "@/lib/readers/read-and-saved";
import { formAction } from "@/lib/web/request/form-action";
import { FormInput } from "@/lib/web/request/form-input";
import { currentPath, signedInActor } from "@/lib/web/request/guard";
import { parseId } from "@/lib/web/request/params";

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

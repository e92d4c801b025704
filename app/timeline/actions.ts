"use server";

import { redirect } from "next/navigation";
import { emptySchema } from "@/lib/base/fields";
import { withQuery } from "@/lib/base/paths";
import { counted } from "@/lib/base/text/count";
import { followList } from "@/lib/moving-in/follow-list";
import { listUploadSchema } from "@/lib/moving-in/uploaded-list";
import { followPicked, pickedFollowsSchema } from "@/lib/readers/edit-follows";
import { markAllRead, markAllReadSchema, undoMarkAllRead } from "@/lib/readers/read-and-saved";
import { formAction, readForm } from "@/lib/web/request/form-action";
import { currentPath, signedInActor } from "@/lib/web/request/guard";

export async function markAll(form: FormData): Promise<void> {
  const through = (await readForm(markAllReadSchema, form))?.through ?? 0;
  await markAllRead(await signedInActor(), through);
  redirect(withQuery(await currentPath(), { notice: "read", before: null, after: null }));
}

export const undoMarkAll = formAction(emptySchema, async (actor) => {
  await undoMarkAllRead(actor);
  redirect(withQuery(await currentPath(), { notice: null }));
});

export const followTicked = formAction(pickedFollowsSchema, async (actor, { categories, blogs }) => {
  await followPicked(actor, categories, blogs);
  redirect("/timeline");
});

export const followUploaded = formAction(listUploadSchema, async (actor, { list }) => {
  const { followed, listed } = await followList(actor, list);
  return `The list has ${counted(listed, "feed")}. You now follow ${counted(followed, "blog")} of this planet from it.`;
});

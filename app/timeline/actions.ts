"use server";

import { refresh } from "next/cache";
import { redirect } from "next/navigation";
import { emptySchema } from "@/lib/base/fields";
import { phrase, sentences } from "@/lib/base/messages/wording";
import { withQuery } from "@/lib/base/paths";
import { followList } from "@/lib/moving-in/follow-list";
import { listUploadSchema } from "@/lib/moving-in/uploaded-list";
import { followPicked, pickedFollowsSchema } from "@/lib/readers/edit-follows";
import { markAllRead, markAllReadSchema, markPartRead, undoMarkAllRead } from "@/lib/readers/mark-all-read";
import { orderSchema, saveOrder } from "@/lib/readers/preferences";
import { findPart, partSchema } from "@/lib/readers/timeline-parts";
import { formAction, readForm } from "@/lib/web/request/form-action";
import { currentPath, signedInActor } from "@/lib/web/request/guard";

async function backToTheTop(notice: string | null): Promise<never> {
  // The counts in the header are drawn by the layout, which a redirect alone would keep.
  refresh();
  redirect(withQuery(await currentPath(), { notice, before: null, after: null, open: null }));
}

export async function markAll(form: FormData): Promise<void> {
  const actor = await signedInActor();
  const input = await readForm(markAllReadSchema.extend(partSchema.shape), form);
  const part = input ? await findPart(input) : undefined;
  if (!input || part === undefined) return backToTheTop(null);
  if (part) await markPartRead(actor, input.through, part.filter);
  else await markAllRead(actor, input.through);
  await backToTheTop("read");
}

export async function switchOrder(form: FormData): Promise<void> {
  const actor = await signedInActor();
  const input = await readForm(orderSchema, form);
  if (input) await saveOrder(actor, input.order);
  await backToTheTop(null);
}

export const undoMarkAll = formAction(emptySchema, async (actor) => {
  await undoMarkAllRead(actor);
  await backToTheTop(null);
});

export const followTicked = formAction(pickedFollowsSchema, async (actor, { categories, blogs }) => {
  await followPicked(actor, categories, blogs);
  refresh();
  redirect("/timeline");
});

export const followUploaded = formAction(listUploadSchema, async (actor, { list }) => {
  const { followed, listed } = await followList(actor, list);
  return sentences(
    phrase("reading.listHas", { count: listed }),
    phrase("reading.followedFromList", { count: followed }),
  );
});

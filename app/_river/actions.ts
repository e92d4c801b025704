"use server";

import { cookies } from "next/headers";
import { redirect } from "next/navigation";
import { config } from "@/lib/base/config";
import { rawTextField } from "@/lib/base/fields";
import { followOrMute, followOrMuteSchema } from "@/lib/readers/edit-follows";
import { saveView, viewSchema } from "@/lib/readers/preferences";
import { readOrSavePost, readOrSaveSchema } from "@/lib/readers/read-and-saved";
import { currentActor } from "@/lib/web/request/actor";
import { formAction, readForm } from "@/lib/web/request/form-action";
import { currentPath, resultOrRefusal } from "@/lib/web/request/guard";
import { localPath } from "@/lib/web/request/params";
import { VIEW_COOKIE } from "@/lib/web/request/viewer";

const YEAR_SECONDS = 365 * 24 * 60 * 60;

export async function switchView(form: FormData): Promise<void> {
  const view = (await readForm(viewSchema, form))?.view;
  const actor = await currentActor();
  if (view && actor) await saveView(actor, view);
  else if (view) {
    const secure = config().ORRERY_URL.startsWith("https:");
    (await cookies()).set(VIEW_COOKIE, view, { maxAge: YEAR_SECONDS, sameSite: "lax", httpOnly: true, secure });
  }
  redirect(await currentPath());
}

/** A browser without JavaScript sends `back`, and returns to the same post. Script has drawn the mark already. */
export async function readOrSave(form: FormData): Promise<void> {
  const input = await readForm(readOrSaveSchema.extend({ back: rawTextField }), form);
  if (!input) return;
  const [mark, id] = input.mark;
  // A post that has gone meanwhile needs no message: it is missing from the next page.
  await resultOrRefusal(readOrSavePost(await currentActor(), id, mark));
  if (input.back) redirect(localPath(`${input.back}#post-${id}`));
}

export const changeFollowOrMute = formAction(followOrMuteSchema, (actor, { stance, ...subject }) =>
  followOrMute(actor, subject, stance),
);

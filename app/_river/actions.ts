"use server";

import { cookies } from "next/headers";
import { redirect } from "next/navigation";
import { FOLLOW_OR_MUTE, SUBJECT_KINDS, VIEWS } from "@/db/schema";
import { config } from "@/lib/base/config";
import { followOrMute } from "@/lib/readers/edit-follows";
import { saveView } from "@/lib/readers/preferences";
import { READ_AND_SAVE_ACTIONS, readOrSavePost } from "@/lib/readers/read-and-saved";
import { currentActor } from "@/lib/web/request/actor";
import { formAction } from "@/lib/web/request/form-action";
import { FormInput } from "@/lib/web/request/form-input";
import { currentPath, resultOrRefusal } from "@/lib/web/request/guard";
import { localPath, parseId } from "@/lib/web/request/params";
import { VIEW_COOKIE } from "@/lib/web/request/viewer";

const YEAR_SECONDS = 365 * 24 * 60 * 60;

export async function switchView(form: FormData): Promise<void> {
  const view = VIEWS.find((each) => each === form.get("view"));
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
  const input = new FormInput(form);
  const [name, id] = input.text("mark").split(":");
  const mark = READ_AND_SAVE_ACTIONS.find((each) => each === name);
  if (!mark) return;
  // A post that has gone meanwhile needs no message: it is missing from the next page.
  await resultOrRefusal(readOrSavePost(await currentActor(), parseId(id) ?? 0, mark));
  if (input.text("back")) redirect(localPath(`${input.text("back")}#post-${id}`));
}

export const changeFollowOrMute = formAction(async (actor, input) => {
  const stance = input.oneOf("stance", [...FOLLOW_OR_MUTE, "none"]);
  await followOrMute(
    actor,
    { kind: input.oneOf("kind", SUBJECT_KINDS), name: input.text("name") },
    stance === "none" ? null : stance,
  );
});

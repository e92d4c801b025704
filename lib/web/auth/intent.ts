import { cookies } from "next/headers";
import { redirect } from "next/navigation";
import { actorOfSignIn } from "@/lib/accounts/sign-ins";
import { withQuery } from "@/lib/base/paths";
import { Refusal } from "@/lib/base/refusal";
import { followOrMute } from "@/lib/readers/edit-follows";
import { changeField } from "@/lib/readers/follow-changes";
import { readOrSavePost, readOrSaveSchema } from "@/lib/readers/read-and-saved";
import { sessionCookie } from "./session-cookie";

// What a visitor pressed waits in a cookie, and not in the address, so that no link can follow or save for anyone.
const INTENT_COOKIE = "orrery.intent";
const INTENT_SECONDS = 15 * 60;

/** Sends a visitor to sign in and then back. `intent` is a mark, such as `save:12`, or the code of a follow or mute. */
export async function signInTo(intent: string, back: string): Promise<never> {
  (await cookies()).set(INTENT_COOKIE, intent, { ...sessionCookie().options, maxAge: INTENT_SECONDS });
  redirect(withQuery("/signin", { next: back }));
}

/** Does what someone pressed before they signed in or made their account. */
export async function finishIntent(signInId: string): Promise<void> {
  const jar = await cookies();
  const intent = jar.get(INTENT_COOKIE)?.value;
  if (!intent) return;
  jar.delete(INTENT_COOKIE);
  const actor = await actorOfSignIn(signInId);
  const change = changeField.safeParse(intent).data;
  const mark = readOrSaveSchema.safeParse({ mark: intent }).data?.mark;
  try {
    if (change) await followOrMute(actor, change, change.stance);
    else if (mark) await readOrSavePost(actor, mark[1], mark[0]);
  } catch (error) {
    // The post or blog has gone meanwhile. That must not stop the sign-in, and the page that follows shows it.
    if (!(error instanceof Refusal)) throw error;
  }
}

"use server";

import { refresh } from "next/cache";
import { cookies } from "next/headers";
import { redirect } from "next/navigation";
import type { ReactNode } from "react";
import { z } from "zod";
import { UnfoldedPost } from "@/components/river/headline";
import type { FollowOrMute } from "@/db/schema";
import { config } from "@/lib/base/config";
import { idSchema, rawTextField } from "@/lib/base/fields";
import { withQuery } from "@/lib/base/paths";
import { pictureSigner } from "@/lib/pictures/sign";
import { followOrMute, followOrMuteSchema, undoFollowChange } from "@/lib/readers/edit-follows";
import { changeCode, changeField, type FollowNotice, isFirstFollow, noticeOf } from "@/lib/readers/follow-changes";
import { loadReaderRules } from "@/lib/readers/follows-and-mutes";
import { saveView, viewSchema } from "@/lib/readers/preferences";
import { pressField, readOrSavePost, readOrSaveSchema } from "@/lib/readers/read-and-saved";
import type { Subject } from "@/lib/readers/subjects";
import { loadPost, loadPosts } from "@/lib/rivers/shown-posts";
import { signInTo } from "@/lib/web/auth/intent";
import { currentActor } from "@/lib/web/request/actor";
import { formAction, readForm } from "@/lib/web/request/form-action";
import { currentPath, resultOrRefusal } from "@/lib/web/request/guard";
import { localPath } from "@/lib/web/request/params";
import { currentTranslator } from "@/lib/web/request/translator";
import { VIEW_COOKIE } from "@/lib/web/request/viewer";

const YEAR_SECONDS = 365 * 24 * 60 * 60;

// A form that the browser sends by itself has `back`, and returns to that page. Script leaves it out, and stays.
const backSchema = z.object({ back: rawTextField });
const followFromPostSchema = backSchema.extend({ follow: pressField(["follow", "mute", "none"]) });

export async function switchView(form: FormData): Promise<void> {
  const view = (await readForm(viewSchema, form))?.view;
  const actor = await currentActor();
  if (view && actor) await saveView(actor, view);
  else if (view) {
    const secure = config().ORRERY_URL.startsWith("https:");
    (await cookies()).set(VIEW_COOKIE, view, { maxAge: YEAR_SECONDS, sameSite: "lax", httpOnly: true, secure });
  }
  refresh();
  redirect(withQuery(await currentPath(), { notice: null, open: null }));
}

export async function readOrSave(form: FormData): Promise<void> {
  const input = await readForm(readOrSaveSchema.extend(backSchema.shape), form);
  if (!input) return;
  const [mark, id] = input.mark;
  const back = localPath(`${input.back}#post-${id}`);
  const actor = (await currentActor()) ?? (await signInTo(`${mark}:${id}`, back));
  // A post that has gone meanwhile needs no message: it is missing from the next page.
  await resultOrRefusal(readOrSavePost(actor, id, mark));
  redirect(back);
}

function signInToFollow(subject: Subject, stance: FollowOrMute | null, back: string): Promise<never> {
  const code = changeCode({ ...subject, stance, was: null, since: 0 });
  return signInTo(code, withQuery(back, { notice: code }));
}

/** Follows or mutes the blog that a post is from. Null if the post has gone. */
export async function followFromPost(form: FormData): Promise<FollowNotice | null> {
  const input = await readForm(followFromPostSchema, form);
  const [post] = await loadPosts(input ? [input.follow[1]] : [], { bodies: false });
  if (!input || !post) return null;
  const blog: Subject = { kind: "blog", name: String(post.blog.id) };
  const stance = input.follow[0] === "none" ? null : input.follow[0];
  const back = localPath(`${input.back}#post-${post.id}`);
  const actor = (await currentActor()) ?? (await signInToFollow(blog, stance, back));
  const change = await followOrMute(actor, blog, stance);
  if (input.back) redirect(withQuery(back, { notice: changeCode(change) }));
  return noticeOf(actor, change, await currentTranslator());
}

export async function undoFollow(form: FormData): Promise<void> {
  const input = await readForm(backSchema.extend({ change: changeField }), form);
  if (!input) return;
  await resultOrRefusal(undoFollowChange(await currentActor(), input.change));
  if (!input.back) return;
  refresh();
  redirect(localPath(input.back));
}

export const changeFollowOrMute = formAction(followOrMuteSchema, async (signedIn, { stance, ...subject }) => {
  const here = await currentPath();
  const actor = signedIn ?? (await signInToFollow(subject, stance, here));
  const change = await followOrMute(actor, subject, stance);
  if (!isFirstFollow(await loadReaderRules(actor.id), change)) return;
  refresh();
  redirect(withQuery(here, { notice: changeCode(change) }));
});

/** What a headline shows when it is unfolded. Headlines are sent without their bodies. */
export async function unfoldPost(form: FormData): Promise<ReactNode> {
  const post = await loadPost((await readForm(idSchema, form))?.id ?? null);
  return post ? <UnfoldedPost post={post} proxied={await pictureSigner()} /> : null;
}

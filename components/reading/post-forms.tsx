"use client";

import { createContext, type FormEvent, type ReactNode, use } from "react";
import { flushSync } from "react-dom";
import type { FollowNotice } from "@/lib/readers/follow-changes";
import { ReadingContext } from "./reading-state";

export const MARK_FORM = "mark-form";
export const FOLLOW_FORM = "follow-form";

interface Page {
  path: string;
  actions: {
    readOrSave(form: FormData): Promise<void>;
    followFromPost(form: FormData): Promise<FollowNotice | null>;
    unfoldPost(form: FormData): Promise<ReactNode>;
  };
}

export const PostFormsContext = createContext<Page | null>(null);

/** The two forms that the buttons of all posts on a page share. A reader's script answers them in place. */
export function PostForms({ children, ...page }: Page & { children: ReactNode }): ReactNode {
  const reading = use(ReadingContext);
  const { readOrSave, followFromPost } = page.actions;

  async function follow(event: FormEvent): Promise<void> {
    const button = event.nativeEvent instanceof SubmitEvent && event.nativeEvent.submitter;
    if (!reading || !(button instanceof HTMLButtonElement)) return;
    event.preventDefault();
    const form = new FormData();
    form.set("follow", button.value);
    const notice = await followFromPost(form).catch(() => null);
    // A muted blog's posts shrink, those above too, and the one under the pointer must stay where it is.
    const post = button.closest("article") ?? button;
    const { top } = post.getBoundingClientRect();
    flushSync(() => reading.followed(notice));
    window.scrollBy(0, post.getBoundingClientRect().top - top);
  }

  // A form's action may return nothing, and only the server's own function works without script.
  const followAction = followFromPost as (form: FormData) => Promise<never>;
  const back = <input type="hidden" name="back" value={page.path} />;
  return (
    <PostFormsContext value={page}>
      {children}
      <form id={MARK_FORM} action={readOrSave}>
        {back}
      </form>
      <form id={FOLLOW_FORM} action={followAction} onSubmit={follow}>
        {back}
      </form>
    </PostFormsContext>
  );
}

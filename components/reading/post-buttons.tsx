"use client";

import { type MouseEvent, type ReactNode, use } from "react";
import { useBrowserMessages } from "@/components/browser-messages";
import type { FollowOrMute } from "@/db/schema";
import type { BrowserMessageKey } from "@/lib/base/messages/keys";
import type { ReadOrSaveAction } from "@/lib/readers/read-and-saved";
import type { ReadAndSaved } from "@/lib/readers/timeline";
import { FOLLOW_FORM, MARK_FORM } from "./post-forms";
import { ReadingContext } from "./reading-state";

const LABELS: Record<ReadOrSaveAction, BrowserMessageKey> = {
  read: "browser.markRead",
  unread: "browser.markUnread",
  save: "browser.savePost",
  unsave: "browser.postSaved",
};

interface Props {
  postId: number;
  /** Undefined for a visitor, whom a button sends to sign in. */
  stored: ReadAndSaved | undefined;
}

function PressButton(props: { postId: number; action: ReadOrSaveAction; shortcut: string; kept?: boolean }): ReactNode {
  const t = useBrowserMessages();
  const { postId, action, shortcut, kept } = props;
  const reading = use(ReadingContext);
  function press(event: MouseEvent): void {
    if (!reading) return;
    event.preventDefault();
    reading.mark(action, postId);
  }
  return (
    <button
      type="submit"
      form={MARK_FORM}
      name="mark"
      value={`${action}:${postId}`}
      title={t(LABELS[action])}
      data-key={shortcut}
      data-kept={kept || undefined}
      onClick={press}
    >
      <span>{t(LABELS[action])}</span>
    </button>
  );
}

export function MarkButton({ postId, stored }: Props): ReactNode {
  const { unread, kept } = { ...stored, ...use(ReadingContext)?.posts[postId] };
  if (typeof unread !== "boolean") return null;
  return <PressButton postId={postId} action={unread ? "read" : "unread"} shortcut="m" kept={kept} />;
}

export function SaveButton({ postId, stored }: Props): ReactNode {
  const { saved } = { ...stored, ...use(ReadingContext)?.posts[postId] };
  return <PressButton postId={postId} action={saved ? "unsave" : "save"} shortcut="s" />;
}

/** Follow and Mute for a post's blog. A visitor is offered Follow alone. */
export function BlogButtons({ postId, stored, blog }: Props & { blog: { id: number; name: string } }): ReactNode {
  const t = useBrowserMessages();
  const changed = use(ReadingContext)?.stances[blog.id];
  const stance = changed === undefined ? stored?.stance : changed;
  function button(choice: FollowOrMute): ReactNode {
    const change = stance === choice ? (`un${choice}` as const) : choice;
    return (
      <button
        type="submit"
        form={FOLLOW_FORM}
        name="follow"
        value={`${stance === choice ? "none" : choice}:${postId}`}
        className={change}
        title={t(`browser.named.${change}`, { name: blog.name })}
      >
        <span>{t(`browser.${change}`)}</span>
      </button>
    );
  }
  return (
    <>
      {stored && button("mute")}
      {button("follow")}
    </>
  );
}

"use client";

import { type MouseEvent, type ReactNode, use } from "react";
import type { FollowOrMute } from "@/db/schema";
import type { ReadOrSaveAction } from "@/lib/readers/read-and-saved";
import type { ReadAndSaved } from "@/lib/readers/timeline";
import { FOLLOW_FORM, MARK_FORM } from "./post-forms";
import { ReadingContext } from "./reading-state";

const LABELS: Record<ReadOrSaveAction, string> = {
  read: "Mark read",
  unread: "Mark unread",
  save: "Save",
  unsave: "Saved",
};

interface Props {
  postId: number;
  /** Undefined for a visitor, whom a button sends to sign in. */
  stored: ReadAndSaved | undefined;
}

function PressButton(props: { postId: number; action: ReadOrSaveAction; shortcut: string; kept?: boolean }): ReactNode {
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
      title={LABELS[action]}
      data-key={shortcut}
      data-kept={kept || undefined}
      onClick={press}
    >
      <span>{LABELS[action]}</span>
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
  const changed = use(ReadingContext)?.stances[blog.id];
  const stance = changed === undefined ? stored?.stance : changed;
  function button(choice: FollowOrMute, labels: [choose: string, undo: string]): ReactNode {
    const label = labels[stance === choice ? 1 : 0];
    return (
      <button
        type="submit"
        form={FOLLOW_FORM}
        name="follow"
        value={`${stance === choice ? "none" : choice}:${postId}`}
        className={label?.toLowerCase()}
        title={`${label} ${blog.name}`}
      >
        <span>{label}</span>
      </button>
    );
  }
  return (
    <>
      {stored && button("mute", ["Mute", "Unmute"])}
      {button("follow", ["Follow", "Unfollow"])}
    </>
  );
}

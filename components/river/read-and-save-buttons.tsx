import type { ReactNode } from "react";
import type { PostMark } from "@/lib/readers/read-and-saved";
import type { PostMarks } from "@/lib/readers/timeline";

export const MARKS_FORM = "marks";

/** Each button by the mark that it sets, and the button that takes its place. */
export const MARK_BUTTONS: Record<PostMark, { label: string; key: string; next: PostMark }> = {
  read: { label: "Mark read", key: "m", next: "unread" },
  unread: { label: "Mark unread", key: "m", next: "read" },
  save: { label: "Save", key: "s", next: "unsave" },
  unsave: { label: "Saved", key: "s", next: "save" },
};

/** Plain buttons of the one form that `Marks` draws. */
export function MarkButtons({ postId, saved, unread }: PostMarks & { postId: number }): ReactNode {
  const button = (mark: PostMark): ReactNode => (
    <button type="submit" form={MARKS_FORM} name="mark" value={`${mark}:${postId}`} data-key={MARK_BUTTONS[mark].key}>
      {MARK_BUTTONS[mark].label}
    </button>
  );
  return (
    <div className="post-actions">
      {unread !== null && button(unread ? "read" : "unread")}
      {button(saved ? "unsave" : "save")}
      <a href={`/posts/${postId}/options`}>Options</a>
    </div>
  );
}

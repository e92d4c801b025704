import type { ReactNode } from "react";
import type { ReadOrSaveAction } from "@/lib/readers/read-and-saved";
import type { ReadAndSaved } from "@/lib/readers/timeline";

export const READ_AND_SAVE_FORM = "marks";

/** Each button by the mark that it sets, and the button that takes its place. */
export const BUTTONS: Record<ReadOrSaveAction, { label: string; key: string; next: ReadOrSaveAction }> = {
  read: { label: "Mark read", key: "m", next: "unread" },
  unread: { label: "Mark unread", key: "m", next: "read" },
  save: { label: "Save", key: "s", next: "unsave" },
  unsave: { label: "Saved", key: "s", next: "save" },
};

/** Plain buttons of the one form that `ReadAndSaveForm` draws. */
export function ReadAndSaveButtons({ postId, saved, unread }: ReadAndSaved & { postId: number }): ReactNode {
  const button = (mark: ReadOrSaveAction): ReactNode => (
    <button
      type="submit"
      form={READ_AND_SAVE_FORM}
      name="mark"
      value={`${mark}:${postId}`}
      data-key={BUTTONS[mark].key}
    >
      {BUTTONS[mark].label}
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

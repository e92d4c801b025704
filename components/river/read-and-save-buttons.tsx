"use client";

import { type ReactNode, use } from "react";
import type { ReadOrSaveAction } from "@/lib/readers/read-and-saved";
import type { ReadAndSaved } from "@/lib/readers/timeline";
import { ChangesContext, READ_AND_SAVE_FORM } from "./read-and-save";

const LABELS: Record<ReadOrSaveAction, string> = {
  read: "Mark read",
  unread: "Mark unread",
  save: "Save",
  unsave: "Saved",
};

/** Buttons of the one form that `ReadAndSaveForm` draws. */
export function ReadAndSaveButtons({ postId, ...stored }: ReadAndSaved & { postId: number }): ReactNode {
  const { saved, unread } = { ...stored, ...use(ChangesContext).posts[postId] };
  const button = (action: ReadOrSaveAction, key: string): ReactNode => (
    <button type="submit" form={READ_AND_SAVE_FORM} name="mark" value={`${action}:${postId}`} data-key={key}>
      {LABELS[action]}
    </button>
  );
  return (
    <div className="post-actions">
      {unread !== null && button(unread ? "read" : "unread", "m")}
      {button(saved ? "unsave" : "save", "s")}
      <a href={`/posts/${postId}/options`}>Options</a>
    </div>
  );
}

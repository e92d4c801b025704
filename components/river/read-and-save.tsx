"use client";

import { createContext, type FormEvent, type ReactNode, use, useEffect, useState } from "react";
import type { ReadAndSaved } from "@/lib/readers/timeline";

export const READ_AND_SAVE_FORM = "read-and-save";

/** What the reader has changed since the server drew the page. */
interface Changes {
  posts: Record<string, Partial<ReadAndSaved>>;
  unreadCount: number;
}

const NO_CHANGES: Changes = { posts: {}, unreadCount: 0 };
export const ChangesContext = createContext(NO_CHANGES);

export function markRead(post: Element | null | undefined): void {
  post?.querySelector<HTMLElement>('button[value^="read:"]')?.click();
}

/** Applies a button's value, such as `read:12`, or takes it back. */
function withPress({ posts, unreadCount }: Changes, value: string, takeBack: boolean): Changes {
  const [action = "", postId = ""] = value.split(":");
  const turnsOn = (action === "save" || action === "unread") !== takeBack;
  const isSaving = action.endsWith("save");
  return {
    posts: { ...posts, [postId]: { ...posts[postId], [isSaving ? "saved" : "unread"]: turnsOn } },
    unreadCount: isSaving ? unreadCount : unreadCount + (turnsOn ? 1 : -1),
  };
}

interface Props {
  action(form: FormData): Promise<void>;
  path: string;
  /** Differs each time the server draws the page, which then shows the changes itself. */
  drawnAt: number;
  children: ReactNode;
}

/** Shows a mark at once and stores it in the background. Without JavaScript, its one form does the work. */
export function ReadAndSaveForm({ action, path, drawnAt, children }: Props): ReactNode {
  const [changes, setChanges] = useState<Record<number, Changes>>({});
  const [failed, setFailed] = useState(false);

  function show(value: string, takeBack: boolean): void {
    setChanges((before) => ({ [drawnAt]: withPress(before[drawnAt] ?? NO_CHANGES, value, takeBack) }));
  }

  function mark(event: FormEvent): void {
    const button = event.nativeEvent instanceof SubmitEvent && event.nativeEvent.submitter;
    if (!(button instanceof HTMLButtonElement)) return;
    event.preventDefault();
    const { value } = button;
    const form = new FormData();
    form.set("mark", value);
    show(value, false);
    setFailed(false);
    action(form).catch(() => {
      show(value, true);
      setFailed(true);
    });
  }

  useEffect(() => {
    // Opening a post counts as reading it.
    function markOpened({ target }: Event): void {
      if (target instanceof Element && target.closest('[data-key="o"], [data-key="v"], .read-on, .fold'))
        markRead(target.closest("article"));
    }
    document.addEventListener("click", markOpened);
    return () => document.removeEventListener("click", markOpened);
  }, []);

  return (
    <ChangesContext value={changes[drawnAt] ?? NO_CHANGES}>
      {children}
      <form id={READ_AND_SAVE_FORM} action={action} onSubmit={mark}>
        <input type="hidden" name="back" value={path} />
      </form>
      <div role="alert">{failed && <p className="toast">That was not stored. Reload the page and try again.</p>}</div>
    </ChangesContext>
  );
}

export function UnreadCount({ count, limit }: { count: number; limit: number }): ReactNode {
  const change = use(ChangesContext).unreadCount;
  return count >= limit ? `${limit - 1}+` : Math.max(0, count + change);
}

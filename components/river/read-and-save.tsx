"use client";

import { createContext, type FormEvent, type ReactNode, use, useEffect, useState } from "react";
import { BUTTONS, READ_AND_SAVE_FORM } from "./read-and-save-buttons";

/** How the unread count has changed since the page was drawn. */
const UnreadChange = createContext(0);

export function markRead(post: Element | null | undefined): void {
  post?.querySelector<HTMLElement>('button[value^="read:"]')?.click();
}

/** Turns a button into its opposite, and says by how much that changes the unread count. */
function flip(button: HTMLButtonElement): number {
  const [mark, postId] = button.value.split(":");
  const { next = "save" } = Object.entries(BUTTONS).find(([name]) => name === mark)?.[1] ?? {};
  button.value = `${next}:${postId}`;
  button.textContent = BUTTONS[next].label;
  return mark === "unread" ? 1 : mark === "read" ? -1 : 0;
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
  const [changes, setChanges] = useState<Record<number, number>>({});
  const [failed, setFailed] = useState(false);

  function show(button: HTMLButtonElement): void {
    const change = flip(button);
    setChanges((before) => ({ [drawnAt]: (before[drawnAt] ?? 0) + change }));
  }

  function mark(event: FormEvent): void {
    const button = event.nativeEvent instanceof SubmitEvent && event.nativeEvent.submitter;
    if (!(button instanceof HTMLButtonElement)) return;
    event.preventDefault();
    const form = new FormData();
    form.set("mark", button.value);
    show(button);
    setFailed(false);
    action(form).catch(() => {
      show(button);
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
    <UnreadChange value={changes[drawnAt] ?? 0}>
      {children}
      <form id={READ_AND_SAVE_FORM} action={action} onSubmit={mark}>
        <input type="hidden" name="back" value={path} />
      </form>
      <div role="alert">{failed && <p className="toast">That was not stored. Reload the page and try again.</p>}</div>
    </UnreadChange>
  );
}

export function UnreadCount({ count, limit }: { count: number; limit: number }): ReactNode {
  const change = use(UnreadChange);
  return count >= limit ? `${limit - 1}+` : Math.max(0, count + change);
}

"use client";

import { createContext, type MouseEvent, type ReactNode, use, useEffect, useState } from "react";
import type { PostMark } from "@/lib/reading/reader-state";
import type { PostMarks } from "@/lib/reading/timeline";

const FORM_ID = "marks";

interface Changes {
  /** What the reader changed since the page was drawn. */
  byPost: Record<number, Partial<PostMarks>>;
  unread: number;
}

const UNCHANGED: Changes = { byPost: {}, unread: 0 };
const EFFECTS = { save: { saved: true }, unsave: { saved: false }, read: { unread: false }, unread: { unread: true } };
const OPPOSITES = { save: "unsave", unsave: "save", read: "unread", unread: "read" } as const;

const MarksContext = createContext<Changes & { mark?(postId: number, mark: PostMark): void }>(UNCHANGED);

interface Props {
  action(form: FormData): Promise<void>;
  path: string;
  /** Differs each time the server draws the page, which then shows the changes itself. */
  drawnAt: number;
  children: ReactNode;
}

/** Shows a mark at once and stores it in the background. Without JavaScript, its one form does the work. */
export function Marks({ action, path, drawnAt, children }: Props): ReactNode {
  const [state, setState] = useState({ drawnAt, ...UNCHANGED });
  const [failed, setFailed] = useState(false);
  if (state.drawnAt !== drawnAt) setState({ drawnAt, ...UNCHANGED });

  function show(postId: number, mark: PostMark): void {
    setState(({ drawnAt, byPost, unread }) => ({
      drawnAt,
      byPost: { ...byPost, [postId]: { ...byPost[postId], ...EFFECTS[mark] } },
      unread: unread + (mark === "unread" ? 1 : mark === "read" ? -1 : 0),
    }));
  }

  function mark(postId: number, wanted: PostMark): void {
    const form = new FormData();
    form.set("mark", `${wanted}:${postId}`);
    show(postId, wanted);
    setFailed(false);
    action(form).catch(() => {
      show(postId, OPPOSITES[wanted]);
      setFailed(true);
    });
  }

  useEffect(() => {
    // Opening a post counts as reading it.
    function markOpened({ target }: Event): void {
      const opener =
        target instanceof Element ? target.closest('[data-key="o"], [data-key="v"], .read-on, .fold') : null;
      opener?.closest("article")?.querySelector<HTMLElement>("[data-unread]")?.click();
    }
    document.addEventListener("click", markOpened);
    return () => document.removeEventListener("click", markOpened);
  }, []);

  return (
    <MarksContext value={{ ...state, mark }}>
      {children}
      <form id={FORM_ID} action={action}>
        <input type="hidden" name="back" value={path} />
      </form>
      <div role="alert">{failed && <p className="toast">That was not stored. Reload the page and try again.</p>}</div>
    </MarksContext>
  );
}

export function MarkButtons({ postId, ...drawn }: PostMarks & { postId: number }): ReactNode {
  const { byPost, mark } = use(MarksContext);
  const { saved, unread } = { ...drawn, ...byPost[postId] };
  const sends = (wanted: PostMark): object => ({
    form: FORM_ID,
    name: "mark",
    value: `${wanted}:${postId}`,
    onClick(event: MouseEvent): void {
      event.preventDefault();
      mark?.(postId, wanted);
    },
  });
  return (
    <div className="post-actions">
      {unread !== null && (
        <button type="submit" data-key="m" data-unread={unread || undefined} {...sends(unread ? "read" : "unread")}>
          {unread ? "Mark read" : "Mark unread"}
        </button>
      )}
      <button type="submit" data-key="s" data-on={saved || undefined} {...sends(saved ? "unsave" : "save")}>
        {saved ? "Saved" : "Save"}
      </button>
      <a href={`/posts/${postId}/options`}>Options</a>
    </div>
  );
}

export function UnreadCount({ count, limit }: { count: number; limit: number }): ReactNode {
  const { unread } = use(MarksContext);
  return count >= limit ? `${limit - 1}+` : Math.max(0, count + unread);
}

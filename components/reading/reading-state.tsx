"use client";

import { createContext, type ReactNode, useEffect, useMemo, useState } from "react";
import { useBrowserMessages } from "@/components/browser-messages";
import type { FollowOrMute } from "@/db/schema";
import type { BrowserMessageKey } from "@/lib/base/messages/keys";
import { titleWithCount } from "@/lib/base/text/unread-count";
import type { FollowNotice } from "@/lib/readers/follow-changes";
import type { ReadOrSaveAction } from "@/lib/readers/read-and-saved";
import type { ReadAndSaved } from "@/lib/readers/timeline";
import type { UnreadCounts } from "@/lib/readers/unread-counts";
import { FollowToast } from "./follow-toast";
import { MarkQueue } from "./mark-queue";

type Mark = ReadOrSaveAction | "pass";

const EFFECTS: Record<Mark, Partial<ReadAndSaved>> = {
  pass: { unread: false },
  read: { unread: false, kept: false },
  unread: { unread: true, kept: true },
  save: { saved: true },
  unsave: { saved: false },
};

/** What the server drew. `drawnAt` differs each time, and what it then draws already holds the reader's changes. */
interface Drawn {
  drawnAt: number;
  unread: UnreadCounts;
  notice: FollowNotice | null;
}

interface State extends Drawn {
  /** Changes since the page was drawn, by the id of the post and of the blog. */
  posts: Record<number, Partial<ReadAndSaved>>;
  stances: Record<string, FollowOrMute | null>;
  problem?: BrowserMessageKey;
}

export interface Reading extends State {
  mark(action: Mark, postId: number): void;
  /** Resolves when the marks so far have been sent. */
  flush(): Promise<void>;
  /** Shows a follow or mute that has been stored, or with null that it failed. */
  followed(notice: FollowNotice | null): void;
}

/** Null for a visitor. */
export const ReadingContext = createContext<Reading | null>(null);

const NOT_STORED = "browser.notStored";

/** Keeps the count in the page's title true. */
function useCountInTitle(drawn: number, now: number): void {
  useEffect(() => {
    const { title } = document;
    const prefix = titleWithCount("", drawn);
    if (now === drawn || !title.startsWith(prefix)) return;
    const changed = titleWithCount(title.slice(prefix.length), now);
    document.title = changed;
    return () => {
      if (document.title === changed) document.title = title;
    };
  }, [drawn, now]);
}

/** Sends what waits before the page is left, and asks for fresh counts when the reader is back. */
function useSendOnLeaving(queue: MarkQueue): void {
  useEffect(() => {
    const ended = new AbortController();
    const options = { signal: ended.signal, capture: true };
    const onVisibility = (): unknown => (document.hidden ? queue.send() : queue.flush({ recount: true }));
    document.addEventListener("visibilitychange", onVisibility, options);
    document.addEventListener("click", () => queue.flush(), options);
    window.addEventListener("pagehide", () => queue.send(), options);
    return () => {
      ended.abort();
      void queue.flush();
    };
  }, [queue]);
}

interface Props extends Drawn {
  path: string;
  undoFollow(form: FormData): Promise<void>;
  children: ReactNode;
}

/** Shows a reader's marks and follows at once, and stores them in the background without drawing the page again. */
export function ReadingState({ path, undoFollow, children, ...drawn }: Props): ReactNode {
  const t = useBrowserMessages();
  const { drawnAt } = drawn;
  const fresh: State = { ...drawn, posts: {}, stances: {} };
  const [state, setState] = useState(fresh);
  if (state.drawnAt !== drawnAt) setState(fresh);

  const queue = useMemo(
    () =>
      new MarkQueue((outcome) => {
        const news = "counts" in outcome ? { unread: outcome.counts, problem: undefined } : outcome;
        setState((now) => (now.drawnAt === drawnAt ? { ...now, ...news } : now));
      }),
    [drawnAt],
  );
  useSendOnLeaving(queue);
  useCountInTitle(drawn.unread.counts.all ?? 0, state.unread.counts.all ?? 0);

  function mark(action: Mark, postId: number): void {
    setState((now) => ({ ...now, posts: { ...now.posts, [postId]: { ...now.posts[postId], ...EFFECTS[action] } } }));
    queue.add(`${action}:${postId}`);
    if (action !== "pass") void queue.flush();
  }

  function showStance(blogId: string, stance: FollowOrMute | null, notice: FollowNotice | null): void {
    setState((now) => ({ ...now, notice, problem: undefined, stances: { ...now.stances, [blogId]: stance } }));
    void queue.flush({ recount: true });
  }

  function followed(notice: FollowNotice | null): void {
    if (notice) showStance(notice.change.name, notice.change.stance, notice);
    else setState((now) => ({ ...now, problem: NOT_STORED }));
  }

  function undo({ code, change }: FollowNotice): void {
    const form = new FormData();
    form.set("change", code);
    undoFollow(form).then(
      () => showStance(change.name, change.was, null),
      () => followed(null),
    );
  }

  const { notice, problem } = state;
  return (
    <ReadingContext value={{ ...state, mark, followed, flush: () => queue.flush() }}>
      {children}
      <div role="status">
        {notice && !problem && (
          <FollowToast
            {...{ notice, path }}
            action={undoFollow}
            // A notice that came with the page is undone by drawing the page again, as without script.
            onUndo={notice === drawn.notice ? undefined : undo}
            onClose={() => setState((now) => ({ ...now, notice: null }))}
          />
        )}
        {problem && <p className="toast">{t(problem)}</p>}
      </div>
    </ReadingContext>
  );
}

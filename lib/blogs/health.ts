import type { Blog } from "@/db/schema";
import { fromNowValue, phrase, sentences, type Wording } from "@/lib/base/messages/wording";
import { DAY } from "@/lib/base/text/dates";

export interface Health {
  label: Wording;
  tone: "good" | "warn" | "bad" | "plain";
  sentence: Wording;
}

const SILENT_AFTER = 365 * DAY;

const TONES = {
  suspended: "bad",
  paused: "warn",
  left: "plain",
  retired: "plain",
  gone: "bad",
  flagged: "bad",
  failing: "bad",
  new: "plain",
  empty: "warn",
  silent: "warn",
  healthy: "good",
} as const;

function health(condition: keyof typeof TONES, ...said: (Wording | null)[]): Health {
  return { label: phrase(`feeds.health.${condition}`), tone: TONES[condition], sentence: sentences(...said) };
}

function stoppedHealth({ state, stateBy, stateReason, suspensionReason }: Blog): Health | null {
  const why = (reason: Wording | null): Wording | null => reason && phrase("feeds.reason", { reason });
  const by = stateBy ?? "owner";
  switch (state) {
    case "active":
      return null;
    case "suspended":
      return health(state, phrase("feeds.blogSuspended"), why(suspensionReason));
    case "paused":
      return health(state, phrase("feeds.blogPaused", { by }), why(stateReason));
    case "left":
      return health(state, phrase("feeds.blogLeft"));
    case "retired":
      return stateBy
        ? health(state, phrase("feeds.blogRetired", { by }), why(stateReason))
        : health("gone", phrase("feeds.blogGone"));
  }
}

export function healthOf(blog: Blog): Health {
  const stopped = stoppedHealth(blog);
  if (stopped) return stopped;
  if (blog.flagReason) return health("flagged", blog.flagReason, phrase("feeds.blogFlagged"));
  if (blog.failingSince)
    return health("failing", phrase("feeds.blogFailing", { when: fromNowValue(blog.failingSince) }), blog.lastError);
  if (!blog.lastSuccessAt) return health("new", phrase("feeds.blogUnchecked"));
  if (!blog.lastPostAt) return health("empty", phrase("feeds.blogEmpty"));
  const silent = Date.now() - blog.lastPostAt.getTime() > SILENT_AFTER;
  return health(silent ? "silent" : "healthy", phrase("feeds.blogWorks", { when: fromNowValue(blog.lastPostAt) }));
}

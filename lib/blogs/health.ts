import type { Blog } from "@/db/schema";
import { DAY, fromNow } from "@/lib/base/text/dates";

export interface Health {
  label: string;
  tone: "good" | "warn" | "bad" | "plain";
  sentence: string;
}

const SILENT_AFTER = 365 * DAY;

function stoppedHealth({ state, stateBy, stateReason, suspensionReason }: Blog): Health | null {
  const why = stateReason ? ` Reason: ${stateReason}` : "";
  const who = stateBy === "moderator" ? "A moderator" : "Its owner";
  switch (state) {
    case "active":
      return null;
    case "suspended":
      return {
        label: "Suspended",
        tone: "bad",
        sentence: `A moderator suspended this blog, so none of its posts show. Reason: ${suspensionReason}`,
      };
    case "paused":
      return {
        label: "Paused",
        tone: "warn",
        sentence: `${who} paused this blog. Its posts stay, and no new ones arrive.${why}`,
      };
    case "left":
      return {
        label: "Left",
        tone: "plain",
        sentence: "This blog has left the planet. Its posts stay, and no new ones arrive.",
      };
    case "retired":
      return stateBy
        ? {
            label: "Retired",
            tone: "plain",
            sentence: `${who} retired this blog. Its posts stay, and no new ones arrive.${why}`,
          }
        : {
            label: "Gone",
            tone: "bad",
            sentence: "The blog’s server says that the feed is gone for good, so it is no longer checked.",
          };
  }
}

export function healthOf(blog: Blog): Health {
  const stopped = stoppedHealth(blog);
  if (stopped) return stopped;
  if (blog.flagReason) {
    return {
      label: "Flagged",
      tone: "bad",
      sentence: `${blog.flagReason} New posts are held until a moderator has looked.`,
    };
  }
  if (blog.failingSince) {
    return {
      label: "Failing",
      tone: "bad",
      sentence: `The feed began to fail ${fromNow(blog.failingSince)}. ${blog.lastError}`,
    };
  }
  if (!blog.lastSuccessAt) return { label: "New", tone: "plain", sentence: "The feed has not been checked yet." };
  if (!blog.lastPostAt) return { label: "Empty", tone: "warn", sentence: "The feed works, but it has no posts." };
  const sentence = `The feed works. Its latest post appeared ${fromNow(blog.lastPostAt)}.`;
  const silent = Date.now() - blog.lastPostAt.getTime() > SILENT_AFTER;
  return silent ? { label: "Silent", tone: "warn", sentence } : { label: "Healthy", tone: "good", sentence };
}

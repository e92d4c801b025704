import { cache } from "react";
import { changeField, type FollowNotice, noticeOf } from "@/lib/readers/follow-changes";
import { type Timeline, timelineOf } from "@/lib/readers/timeline";
import { countUnread, type UnreadCounts } from "@/lib/readers/unread-counts";
import { currentActor } from "./actor";
import { currentPath } from "./guard";
import { currentTranslator } from "./translator";
import { currentViewer } from "./viewer";

// The title, the header, the side column and the river all ask for these, and a request works each out once.

export const currentTimeline = cache(async (): Promise<Timeline | undefined> => {
  const { reader } = await currentViewer();
  return reader ? timelineOf(reader) : undefined;
});

export const currentUnread = cache(async (): Promise<UnreadCounts | undefined> => {
  const timeline = await currentTimeline();
  return timeline && countUnread(timeline);
});

/** The follow or mute that the address's `notice` parameter tells of. */
export const currentFollowNotice = cache(async (): Promise<FollowNotice | null> => {
  const code = new URL(await currentPath(), "http://planet.invalid").searchParams.get("notice");
  const [actor, change] = [await currentActor(), changeField.safeParse(code).data];
  return actor && change ? noticeOf(actor, change, await currentTranslator()) : null;
});

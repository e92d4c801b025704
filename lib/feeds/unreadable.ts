import type { MessageKey } from "@/lib/base/messages/keys";
import { type Phrase, phrase } from "@/lib/base/messages/wording";
import type { FeedProblem } from "./types";

/** Ends the reading of a document. `readFeed` turns it into a result. */
export class Unreadable extends Error {
  constructor(
    readonly problem: FeedProblem,
    readonly wording: Phrase,
  ) {
    super(wording.key);
  }
}

export function overLimit(key: MessageKey, limit: number): Unreadable {
  return new Unreadable("over-limit", phrase(key, { limit }));
}

export function cutOff(): Unreadable {
  return new Unreadable("cut-off", phrase("feeds.cutOff"));
}

export function notAFeed(wording: Phrase): Unreadable {
  return new Unreadable("not-a-feed", wording);
}

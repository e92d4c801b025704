import type { FeedProblem } from "./types";

/** Ends the reading of a document. `readFeed` turns it into a result. */
export class Unreadable extends Error {
  constructor(
    readonly problem: FeedProblem,
    message: string,
  ) {
    super(message);
  }
}

export function overLimit(limit: number, unit: string, advice = "Offer a feed of the latest posts only."): Unreadable {
  return new Unreadable("over-limit", `The feed is over the limit of ${limit.toLocaleString("en")} ${unit}. ${advice}`);
}

export function cutOff(): Unreadable {
  return new Unreadable("cut-off", "The feed breaks off before its end. The download may have failed: try again.");
}

export function notAFeed(what: string): Unreadable {
  return new Unreadable("not-a-feed", `This is ${what}, not an RSS, Atom or JSON feed. Check the address of the feed.`);
}

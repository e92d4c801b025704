import { unescape as percentDecode } from "node:querystring";
import { config } from "@/lib/base/config";
import type { Actor } from "@/lib/base/permissions";
import { nullIfRefused } from "@/lib/base/refusal";
import { linkKey } from "@/lib/feeds/links";
import { fetchDocument } from "@/lib/net/document";
import { readPageHeadInThread } from "@/lib/refresh/threads";
import type { FoundFeed } from "./discover-feed";

/** What a person can put on a blog to show that it is theirs. */
export interface ProofMarks {
  token: string;
  metaName: string;
  profileUrl: string;
  wellKnownPath: string;
}

export function proofMarks({ publicId }: Pick<Actor, "publicId">): ProofMarks {
  return {
    token: `orrery-${publicId}`,
    metaName: "orrery-verification",
    profileUrl: `${config().ORRERY_URL}/people/${publicId}`,
    wellKnownPath: "/.well-known/orrery.txt",
  };
}

function linksTo(links: string[], { profileUrl }: ProofMarks): boolean {
  return links.some((link) => linkKey(link) === linkKey(profileUrl));
}

function proofInFeed({ feedUrl, feed }: FoundFeed, marks: ProofMarks): string | null {
  if (linksTo(feed.meLinks, marks)) return "a rel=me link in the feed";
  // The feed of a site's search repeats whatever its address asks for.
  if (percentDecode(feedUrl).toLowerCase().includes(marks.token)) return null;
  return feed.description?.includes(marks.token) ? "a token in the feed’s description" : null;
}

async function proofInHead(homeUrl: string, marks: ProofMarks): Promise<string | null> {
  const { meLinks, meta } = await readPageHeadInThread(await fetchDocument(homeUrl));
  if (linksTo(meLinks, marks)) return "a rel=me link in the site’s head";
  // Only our own tag counts: others, such as a description, may quote a comment.
  const tagged = meta.some(
    ({ name, content }) => name.toLowerCase() === marks.metaName && content.trim() === marks.token,
  );
  return tagged ? "a token in the site’s head" : null;
}

async function proofInFile(homeUrl: string, marks: ProofMarks): Promise<string | null> {
  const { bytes } = await fetchDocument(new URL(marks.wellKnownPath, homeUrl).href);
  // Dropping NULs and other non-ASCII bytes reads the file in UTF-16 or with a byte-order mark too.
  const text = Buffer.from(bytes)
    .toString("latin1")
    .replace(/[^\t\n\r -~]/g, "");
  // Some sites answer every address with a page, comments and all.
  return !text.includes("<") && text.split(/\s+/).includes(marks.token) ? "a token in the well-known file" : null;
}

/** How the actor proves that a blog is theirs, in words, or null. It looks only where no commenter can write. */
export async function findProof(actor: Actor, homeUrl: string, member: FoundFeed | null): Promise<string | null> {
  const marks = proofMarks(actor);
  const inFeed = member && proofInFeed(member, marks);
  if (inFeed) return inFeed;
  const found = await Promise.all([
    proofInHead(homeUrl, marks).catch(nullIfRefused),
    proofInFile(homeUrl, marks).catch(nullIfRefused),
  ]);
  return found.find(Boolean) ?? null;
}

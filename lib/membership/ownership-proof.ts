import { unescape as percentDecode } from "node:querystring";
import { config } from "@/lib/base/config";
import { phrase, type Wording } from "@/lib/base/messages/wording";
import type { Actor } from "@/lib/base/permissions";
import { nullIfRefused } from "@/lib/base/refusal";
import { linkKey } from "@/lib/feeds/links";
import { fetchDocument } from "@/lib/net/document";
import { readPageHeadInThread } from "@/lib/refresh/threads";
import type { FoundFeed } from "./discover-feed";

/** What a person can put on a blog to show that it is theirs. */
export interface ProofTokens {
  token: string;
  metaName: string;
  profileUrl: string;
  wellKnownPath: string;
}

export function proofTokens({ publicId }: Pick<Actor, "publicId">): ProofTokens {
  return {
    token: `orrery-${publicId}`,
    metaName: "orrery-verification",
    profileUrl: `${config().ORRERY_URL}/people/${publicId}`,
    wellKnownPath: "/.well-known/orrery.txt",
  };
}

function linksTo(links: string[], { profileUrl }: ProofTokens): boolean {
  return links.some((link) => linkKey(link) === linkKey(profileUrl));
}

function proofInFeed({ feedUrl, feed }: FoundFeed, tokens: ProofTokens): Wording | null {
  if (linksTo(feed.meLinks, tokens)) return phrase("submit.proofLinkInFeed");
  // The feed of a site's search repeats whatever its address asks for.
  if (percentDecode(feedUrl).toLowerCase().includes(tokens.token)) return null;
  return feed.description?.includes(tokens.token) ? phrase("submit.proofTokenInFeed") : null;
}

async function proofInHead(homeUrl: string, tokens: ProofTokens): Promise<Wording | null> {
  const { meLinks, meta } = await readPageHeadInThread(await fetchDocument(homeUrl));
  if (linksTo(meLinks, tokens)) return phrase("submit.proofLinkInHead");
  // Only our own tag counts: others, such as a description, may quote a comment.
  const tagged = meta.some(
    ({ name, content }) => name.toLowerCase() === tokens.metaName && content.trim() === tokens.token,
  );
  return tagged ? phrase("submit.proofTokenInHead") : null;
}

async function proofInFile(homeUrl: string, tokens: ProofTokens): Promise<Wording | null> {
  const { bytes } = await fetchDocument(new URL(tokens.wellKnownPath, homeUrl).href);
  // Dropping NULs and other non-ASCII bytes reads the file in UTF-16 or with a byte-order mark too.
  const text = Buffer.from(bytes)
    .toString("latin1")
    .replace(/[^\t\n\r -~]/g, "");
  // Some sites answer every address with a page, comments and all.
  return !text.includes("<") && text.split(/\s+/).includes(tokens.token) ? phrase("submit.proofTokenInFile") : null;
}

/** How the actor proves that a blog is theirs, in words, or null. It looks only where no commenter can write. */
export async function findProof(actor: Actor, homeUrl: string, member: FoundFeed | null): Promise<Wording | null> {
  const tokens = proofTokens(actor);
  const inFeed = member && proofInFeed(member, tokens);
  if (inFeed) return inFeed;
  const found = await Promise.all([
    proofInHead(homeUrl, tokens).catch(nullIfRefused),
    proofInFile(homeUrl, tokens).catch(nullIfRefused),
  ]);
  return found.find(Boolean) ?? null;
}

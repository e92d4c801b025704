import { and, eq } from "drizzle-orm";
import { db } from "@/db/client";
import { type Blog, type FeedPreview, requests } from "@/db/schema";
import { spend } from "@/lib/accounts/rate-limit";
import { phrase, type Wording } from "@/lib/base/messages/wording";
import { type Actor, requireConfirmed } from "@/lib/base/permissions";
import { nullIfRefused } from "@/lib/base/refusal";
import { feedKey, typedAddresses } from "@/lib/blogs/addresses";
import { refuseBarred } from "@/lib/blogs/barred-sites";
import { allCategories } from "@/lib/blogs/categories";
import { findMember } from "@/lib/blogs/members";
import { loadPlanet } from "@/lib/planet/settings";
import {
  findMismatch,
  isFeedOfPart,
  type Mismatch,
  namesComments,
  partAskedFor,
  unlistedFeedOfPart,
} from "./better-feeds";
import { discover, type FeedOption, type FoundFeed, readFeedAt } from "./discover-feed";
import { adviceOn, type SuggestedFilter, suggestFilters } from "./feed-advice";
import { previewOf } from "./feed-preview";

export interface NewFeed {
  kind: "new";
  feedUrl: string;
  preview: FeedPreview;
  mismatch: Mismatch | null;
  filters: SuggestedFilter[];
  advice: Wording[];
}

export type FeedCheck =
  | NewFeed
  | { kind: "choice"; options: (FeedOption & { remark: Wording | null })[] }
  | { kind: "member"; blog: Pick<Blog, "name" | "slug" | "state"> }
  | { kind: "waiting"; yours: boolean };

async function recognise(actor: Actor, feedUrl: string): Promise<FeedCheck | null> {
  const member = await findMember(db(), feedUrl);
  if (member) return { kind: "member", blog: { name: member.name, slug: member.slug, state: member.state } };
  const [waiting] = await db()
    .select({ userId: requests.userId })
    .from(requests)
    .where(and(eq(requests.feedKey, feedKey(feedUrl)), eq(requests.state, "waiting")));
  return waiting ? { kind: "waiting", yours: waiting.userId === actor.id } : null;
}

export async function startFeedCheck(actor: Actor | null): Promise<Actor> {
  requireConfirmed(actor);
  await spend("feed-check", actor.id);
  return actor;
}

async function describeNewFeed(address: string, found: FoundFeed): Promise<NewFeed> {
  const preview = await previewOf(found);
  await refuseBarred(db(), found.feedUrl, preview);
  const [mismatch, planet, categories] = await Promise.all([
    findMismatch(address, found),
    loadPlanet(),
    allCategories(),
  ]);
  const topics = [planet.name, planet.description, ...categories.map(({ name }) => name)];
  return {
    ...{ kind: "new", feedUrl: found.feedUrl, preview, mismatch },
    filters: suggestFilters(found.feed, mismatch?.part ?? null, topics),
    advice: adviceOn(found.feed, found.hasRelativeLinks ?? false),
  };
}

/** The feed that the address asked for comes first, and feeds of comments last. */
async function describeChoice(address: string, named: FeedOption[]): Promise<FeedCheck> {
  const [part, unlisted] = [partAskedFor(address), await unlistedFeedOfPart(address, named)];
  const options = [...(unlisted ? [unlisted] : []), ...named].map((option) => {
    if (namesComments(option)) return { ...option, rank: 2, remark: phrase("submit.remarkComments") };
    if (!part) return { ...option, rank: 1, remark: null };
    return isFeedOfPart(option.url, part)
      ? { ...option, rank: 0, remark: phrase("submit.remarkPart", { name: part.name }) }
      : { ...option, rank: 1, remark: phrase("submit.remarkWholeSite") };
  });
  return { kind: "choice", options: options.sort((a, b) => a.rank - b.rank).map(({ rank, ...option }) => option) };
}

/** An author's or tag's page often names only the site's posts and its comments. Then the posts are the feed to judge. */
async function withoutNeedlessChoice(
  address: string,
  found: FoundFeed | FeedOption[],
): Promise<FoundFeed | FeedOption[]> {
  if (!Array.isArray(found) || !partAskedFor(address)) return found;
  const [ofPosts, another] = found.filter((option) => !namesComments(option));
  return (ofPosts && !another && (await readFeedAt(ofPosts.url).catch(nullIfRefused))) || found;
}

/** Says what an address leads to. Stores nothing. */
export async function checkAddress(someone: Actor | null, typed: string): Promise<FeedCheck> {
  const actor = await startFeedCheck(someone);
  const [address] = typedAddresses(typed, "address");
  await refuseBarred(db(), address);
  const known = await recognise(actor, address);
  if (known) return known;
  const found = await withoutNeedlessChoice(address, await discover(typed));
  if (Array.isArray(found)) return describeChoice(address, found);
  const member = await recognise(actor, found.feedUrl);
  // The whole site may be a member while one author's feed is not.
  const better = member && partAskedFor(address) && (await findMismatch(address, found))?.better;
  return better ? describeChoice(address, [better]) : (member ?? describeNewFeed(address, found));
}

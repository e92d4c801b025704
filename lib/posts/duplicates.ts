import type { Post } from "@/db/schema";
import { liesUnder } from "@/lib/blogs/addresses";
import { linkKey } from "@/lib/feeds/links";

/** One blog's copy of an article. */
export interface Copy
  extends Pick<Post, "id" | "blogId" | "guid" | "linkKey" | "titleHash" | "bodyHash" | "hiddenBy" | "withdrawnAt"> {
  approvedUrl: string;
  /** Nothing about the post or its blog keeps it off the site. */
  eligible: boolean;
  /** Null unless it, or a copy that stands in for it, was on the site at some time. */
  listing: { shown: boolean; duplicateOf: number | null } | null;
  blogSuspended: boolean;
}

/** How closely the link lies under the blog's approved address: 0 when it does not. */
function closeness(copy: Copy): number {
  return copy.linkKey && liesUnder(copy.linkKey, copy.approvedUrl) ? linkKey(copy.approvedUrl).length : 0;
}

function sharesKey(first: Copy, second: Copy, keys: ("guid" | "titleHash" | "bodyHash")[]): boolean {
  return keys.some((key) => first[key] !== null && first[key] === second[key]);
}

/** The same link is not enough, because link blogs point at other people's articles. */
function sameArticle(first: Copy, second: Copy): boolean {
  // Untitled copies were joined by their bodies' hashes, which a new cleaner may change for one and not the other.
  const joinedUntitled =
    !first.titleHash &&
    !second.titleHash &&
    first.linkKey === second.linkKey &&
    (first.listing?.duplicateOf ?? first.id) === (second.listing?.duplicateOf ?? second.id);
  return joinedUntitled || sharesKey(first, second, ["guid", "titleHash", "bodyHash"]);
}

function takenDown(copy: Copy): boolean {
  return copy.listing !== null && (copy.hiddenBy !== null || copy.withdrawnAt !== null || copy.blogSuspended);
}

/** A post taken down by a moderator, or at its own home, must not come back through an upstream planet. */
function speaksFor(lead: Copy, other: Copy): boolean {
  return lead.eligible || lead.hiddenBy === "moderator" || closeness(lead) > closeness(other);
}

/** Among copies equally far from home, the one in possession stays, so that no blog can edit its way past it. */
function tenure({ id, listing }: Copy, justChanged: Set<number>): number {
  const presence = listing?.shown ? 2 : Number(listing?.duplicateOf === null);
  return 2 * presence + Number(!justChanged.has(id));
}

/** Sorts copies into articles. The first copy of each stands in for the rest, which are all eligible. */
export function groupIntoArticles<Each extends Copy>(copies: Each[], justChanged: Set<number>): [Each, ...Each[]][] {
  const byId = new Map(copies.map((copy) => [copy.id, copy]));
  const byLink = new Map<string | number, Each[]>();
  for (const copy of copies) {
    // A copy stays with its article when the other blog moves, although an upstream planet keeps the old link.
    const lead = byId.get(copy.listing?.duplicateOf ?? 0);
    const anchor = lead && sharesKey(lead, copy, ["titleHash", "bodyHash"]) ? lead : copy;
    const key = anchor.linkKey ?? anchor.id;
    const group = byLink.get(key) ?? [];
    group.push(copy);
    byLink.set(key, group);
  }
  return [...byLink.values()].flatMap((sameLink) => {
    if (sameLink.every((copy) => copy.blogId === sameLink[0]?.blogId)) return sameLink.map((copy): [Each] => [copy]);
    const ranked = sameLink.map((copy) => ({ copy, rank: closeness(copy), held: tenure(copy, justChanged) }));
    const articles: [Each, ...Each[]][] = [];
    for (const { copy } of ranked.sort((a, b) => b.rank - a.rank || b.held - a.held || a.copy.id - b.copy.id)) {
      const fits = ([lead, ...others]: [Each, ...Each[]]): boolean =>
        (lead.eligible || takenDown(lead)) &&
        sameArticle(lead, copy) &&
        [lead, ...others].every(({ blogId }) => blogId !== copy.blogId) &&
        speaksFor(lead, copy);
      const article = copy.eligible ? articles.find(fits) : undefined;
      if (article) article.push(copy);
      else articles.push([copy]);
    }
    return articles;
  });
}

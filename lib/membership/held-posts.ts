import { and, eq, gt, isNotNull, lte, ne, sql } from "drizzle-orm";
import { z } from "zod";
import { type Database, db } from "@/db/client";
import { isAmong, isAnyOf } from "@/db/params";
import { type Blog, blogs, HOLD_CAUSES, type Party, type Post, posts } from "@/db/schema";
import { recordDecision, standingDecision, TooLate, type Undoing } from "@/lib/audit/decision-records";
import { logDecision } from "@/lib/audit/moderation-log";
import { reasonField, withReason } from "@/lib/audit/reasons";
import { idField, idsField, seenAtField } from "@/lib/base/fields";
import { phrase } from "@/lib/base/messages/wording";
import { type Actor, isModerator } from "@/lib/base/permissions";
import { actingAsModerator, entryAbout, managedBlog } from "@/lib/blogs/managed-blog";
import { tellOwner, tellOwnerOfUndoing } from "@/lib/blogs/owner-mail";
import { changePosts, updateListings } from "@/lib/posts/listings";

export const heldDecisionSchema = z.object({
  /** The blog. */
  id: idField,
  verdict: z.enum(["release", "discard"]),
  /** The latest held post that the person saw. Any that came since stay held. */
  throughId: idField,
  /** Only these, if any are given. Otherwise all, except those that wait to be hand-picked. */
  posts: idsField,
  seenAt: seenAtField,
  reason: reasonField,
});

const DISCARDED = phrase("manage.discardedFromBatch");

type HeldPost = Pick<Post, "id" | "linkKey" | "heldFor" | "hiddenBy">;

interface Before {
  held: HeldPost[];
  party: Party;
  /** What the takeover guard knew, if the decision cleared the blog's flag. */
  guard?: Pick<Blog, "flagReason" | "feedDomain" | "feedTitle" | "feedSiteUrl">;
}

/** Gives the decision's id. A moderator who releases all of a flagged blog's posts also vouches for its feed. */
export function settleHeldPosts(
  someone: Actor | null,
  { id, verdict, throughId, posts: postIds, seenAt, reason }: z.output<typeof heldDecisionSchema>,
): Promise<number> {
  return db().transaction(async (tx) => {
    const asked = await managedBlog(tx, someone, id);
    const managed = asked.blog.flagReason ? actingAsModerator(asked, phrase("manage.onlyModeratorSettles")) : asked;
    const { actor, blog, party } = managed;
    const all = postIds.length === 0;
    const chosen = and(
      eq(posts.blogId, id),
      isModerator(actor) ? isNotNull(posts.heldFor) : ne(posts.heldFor, "takeover"),
      all ? and(lte(posts.id, throughId), ne(posts.heldFor, "picking")) : isAnyOf(posts.id, postIds),
    );
    const { linkKey, heldFor, hiddenBy } = posts;
    const held = await tx.select({ id: posts.id, linkKey, heldFor, hiddenBy }).from(posts).where(chosen);
    // Nobody vouches for a feed that has sent suspect posts since they looked.
    const unseen = await tx.$count(posts, and(eq(posts.blogId, id), eq(heldFor, "takeover"), gt(posts.id, throughId)));
    const vouches = verdict === "release" && all && blog.flagReason !== null && unseen === 0;
    const latest = await standingDecision(tx, ["held"], id);
    const someAreGone = all ? seenAt && latest && latest.entry.at > seenAt : held.length < postIds.length;
    if (someAreGone || (held.length === 0 && !vouches)) throw new TooLate(latest);
    if (seenAt && (await tx.$count(posts, and(chosen, gt(posts.editedAt, seenAt))))) throw new TooLate(undefined);

    // Forgetting the validators has the feed read again, so that the guard learns who it is now.
    const trusted = { flagReason: null, feedDomain: null, etag: null, lastModified: null, bytesHash: null };
    if (vouches) await tx.update(blogs).set(trusted).where(eq(blogs.id, id));
    const entryId = await logDecision(tx, {
      ...entryAbout(managed),
      action: held.length > 0 ? verdict : "trust",
      postCount: held.length,
      holdCauses: HOLD_CAUSES.filter((cause) => held.some((post) => post.heldFor === cause)),
      reason,
    });
    const text = withReason(phrase(`manage.settledMail.${verdict}`, { count: held.length }), reason);
    const mails = party === "moderator" && held.some((post) => post.heldFor !== "picking");
    const mailIds = mails
      ? [await tellOwner(tx, blog, phrase("manage.settledSubject", { name: blog.name }), text)]
      : [];
    const { flagReason, feedDomain, feedTitle, feedSiteUrl } = blog;
    const before: Before = {
      held,
      party,
      ...(vouches && { guard: { flagReason, feedDomain, feedTitle, feedSiteUrl } }),
    };
    await recordDecision(tx, { entryId, item: { kind: "held", id }, blogId: id, before, mailIds });

    if (verdict === "discard") {
      // What a moderator hid stays hidden in their name, or the owner could show it.
      await tx
        .update(posts)
        .set({ hiddenBy: party, hiddenReason: reason || DISCARDED })
        .where(and(chosen, sql`${hiddenBy} is distinct from 'moderator'`));
    }
    await changePosts(tx, chosen, { heldFor: null });
    return entryId;
  });
}

/** The posts wait again, each for its old cause. */
export async function undoSettling(tx: Database, { actor, entry, itemId, before, wasMailed }: Undoing): Promise<void> {
  const { blog } = await managedBlog(tx, actor, itemId);
  const { held, party, guard } = before as Before;
  if (guard && !blog.flagReason) await tx.update(blogs).set(guard).where(eq(blogs.id, blog.id));
  if (wasMailed) await tellOwnerOfUndoing(tx, blog);
  if (entry.action === "discard") {
    const discarded = held.filter((post) => !post.hiddenBy);
    await tx
      .update(posts)
      .set({ hiddenBy: null, hiddenReason: null })
      .where(and(isAmong(posts.id, discarded), eq(posts.hiddenBy, party)));
  }
  for (const heldFor of HOLD_CAUSES) {
    const withCause = held.filter((post) => post.heldFor === heldFor);
    await tx
      .update(posts)
      .set({ heldFor })
      .where(and(isAmong(posts.id, withCause), sql`${posts.expiredAt} is null`));
  }
  await updateListings(tx, held);
}

import { and, eq, isNotNull, lte, ne, sql } from "drizzle-orm";
import { z } from "zod";
import { db } from "@/db/client";
import { isAnyOf } from "@/db/params";
import { blogs, posts } from "@/db/schema";
import { logDecision } from "@/lib/audit/moderation-log";
import { idField, idsField } from "@/lib/base/fields";
import { type Actor, isModerator } from "@/lib/base/permissions";
import { counted } from "@/lib/base/text/count";
import { actingAsModerator, managedBlog } from "@/lib/blogs/managed-blog";
import { tellOwner } from "@/lib/blogs/owner-mail";
import { changePosts } from "@/lib/posts/listings";

export const heldDecisionSchema = z.object({
  id: idField,
  verdict: z.enum(["release", "discard"]),
  throughId: idField,
  posts: idsField,
});

interface HeldDecision {
  verdict: "release" | "discard";
  /** The latest held post that the person saw. Any that came since stay held. */
  throughId: number;
  /** Only these, if any are given. */
  postIds: number[];
}

/** Says how many posts it settled. A moderator who releases all of them also vouches for a flagged blog. */
export function settleHeldPosts(
  someone: Actor | null,
  blogId: number,
  { verdict, throughId, postIds }: HeldDecision,
): Promise<number> {
  return db().transaction(async (tx) => {
    const asked = await managedBlog(tx, someone, blogId);
    const { actor, blog, party } = asked.blog.flagReason
      ? actingAsModerator(asked, "The feed looks like another site now, so only a moderator can settle these posts.")
      : asked;
    const held = and(
      eq(posts.blogId, blogId),
      isModerator(actor) ? isNotNull(posts.heldFor) : ne(posts.heldFor, "takeover"),
      postIds.length > 0 ? isAnyOf(posts.id, postIds) : lte(posts.id, throughId),
    );
    const count = await tx.$count(posts, held);
    const vouches = verdict === "release" && postIds.length === 0 && blog.flagReason !== null;
    if (count === 0 && !vouches) return 0;
    // Forgetting the validators has the feed read again, so that the guard learns who it is now.
    const trusted = { flagReason: null, feedDomain: null, etag: null, lastModified: null, bytesHash: null };
    if (vouches) await tx.update(blogs).set(trusted).where(eq(blogs.id, blogId));
    if (party === "moderator") {
      await logDecision(tx, { actor, action: verdict, subject: blog.name, blogId });
      const done = `${verdict === "release" ? "released" : "discarded"} ${counted(count, "held post")}`;
      await tellOwner(tx, blog, `Held posts of ${blog.name} were settled`, `A moderator ${done}.`);
    }
    if (verdict === "discard") {
      // What a moderator hid stays hidden in their name, or the owner could show it.
      await tx
        .update(posts)
        .set({ hiddenBy: party, hiddenReason: "It was discarded from a batch of held posts." })
        .where(and(held, sql`${posts.hiddenBy} is distinct from 'moderator'`));
    }
    return changePosts(tx, held, { heldFor: null });
  });
}

import { and, desc, eq, isNotNull, isNull, ne, or, type SQL, sql } from "drizzle-orm";
import { db } from "@/db/client";
import { type Blog, listings, type Post, posts } from "@/db/schema";
import { inEnglish } from "@/lib/base/messages/translator";
import { sentences } from "@/lib/base/messages/wording";
import { postPath } from "@/lib/base/paths";
import type { Actor } from "@/lib/base/permissions";
import { headlineOf } from "@/lib/base/text/headline";
import { managedBlog } from "@/lib/blogs/managed-blog";
import { explainCategories, isPlanetsRule, loadSharedRules } from "@/lib/blogs/shared-rules";
import { linkKey } from "@/lib/feeds/links";

export type Visibility = "shown" | "duplicate" | "filtered" | "held" | "hidden" | "withdrawn" | "expired" | "suspended";

/** Whether readers see a post, why not, and what would change that. */
export interface PostVisibility extends Pick<Post, "id" | "url" | "placedAt" | "hiddenBy" | "heldFor"> {
  headline: string;
  visibility: Visibility;
  explanation: string;
  /** Where it, or the copy that stands in for it, can be read. */
  path: string | null;
}

interface Duplicate {
  id: number;
  blogName: string;
  shown: boolean;
}

function explain(post: Post, blog: Blog, duplicate: Duplicate | null): [Visibility, string] {
  if (post.expiredAt)
    return [
      "expired",
      "It is older than the planet keeps posts. Only an admin can lengthen that period, for later posts.",
    ];
  if (blog.state === "suspended")
    return ["suspended", "The blog is suspended, so none of its posts show. Ask a moderator to lift that."];
  if (post.hiddenBy === "moderator")
    return ["hidden", `A moderator hid it, and only a moderator can show it again. Reason: ${post.hiddenReason}`];
  if (post.hiddenBy) return ["hidden", "The blog’s owner hid it. Choose Show to bring it back."];
  if (post.withdrawnAt)
    return [
      "withdrawn",
      "It left the feed and its link is dead, so it was withdrawn. Put it back in the feed, or choose Show.",
    ];
  if (post.filteredBy && isPlanetsRule(post.filteredBy))
    return ["filtered", `${inEnglish(post.filteredBy)}. That keeps it out, unless a moderator exempts this blog.`];
  if (post.filteredBy)
    return ["filtered", `This filter keeps it out: ${inEnglish(post.filteredBy)}. Remove the filter to let it in.`];
  if (post.heldFor === "takeover")
    return ["held", "It is held because the feed looks like another site now. A moderator will decide."];
  if (post.heldFor === "picking") return ["held", "This blog is hand-picked, so the post waits until you let it in."];
  if (post.heldFor)
    return [
      "held",
      "It is held because it came with many other posts that lack recent dates. Release it under Held posts.",
    ];
  if (duplicate?.shown)
    return [
      "duplicate",
      `The same article came through ${duplicate.blogName}, so it shows once, there, and credits this blog too.`,
    ];
  if (duplicate)
    return [
      "duplicate",
      `The same article came through ${duplicate.blogName}, and was taken down there. Ask a moderator.`,
    ];
  return ["shown", "It is on the planet, in the place of its own date."];
}

async function loadVisibilities(
  blog: Blog,
  where: SQL | undefined,
  limit: number,
  offset = 0,
): Promise<PostVisibility[]> {
  const duplicate = sql<Duplicate | null>`(
    select json_build_object('id', lead.post_id, 'blogName', blogs.name, 'shown', lead.shown)
    from listings lead join blogs on blogs.id = lead.blog_id where lead.post_id = ${listings.duplicateOf})`;
  const rows = await db()
    .select({ post: posts, duplicate })
    .from(posts)
    .leftJoin(listings, eq(listings.postId, posts.id))
    .where(and(eq(posts.blogId, blog.id), where))
    .orderBy(desc(posts.placedAt), desc(posts.id))
    .limit(limit)
    .offset(offset);
  const shared = rows.some(({ post }) => post.outOfCategoryIds) ? await loadSharedRules(db(), [blog.id]) : [];
  return rows.map(({ post, duplicate }) => {
    const [visibility, explanation] = explain(post, blog, duplicate);
    const readable = visibility === "shown" ? post : visibility === "duplicate" && duplicate?.shown ? duplicate : null;
    const { id, url, placedAt, hiddenBy, heldFor } = post;
    return {
      id,
      url,
      placedAt,
      hiddenBy,
      heldFor,
      headline: headlineOf(post),
      visibility,
      explanation:
        visibility === "shown" ? inEnglish(sentences(explanation, explainCategories(post, shared))) : explanation,
      path: readable && postPath(readable),
    };
  });
}

const PAGE_SIZE = 20;

export async function listPosts(
  actor: Actor | null,
  blogId: number,
  page: number,
): Promise<{ posts: PostVisibility[]; more: boolean }> {
  const { blog } = await managedBlog(db(), actor, blogId);
  const found = await loadVisibilities(blog, isNull(posts.expiredAt), PAGE_SIZE + 1, (page - 1) * PAGE_SIZE);
  return { posts: found.slice(0, PAGE_SIZE), more: found.length > PAGE_SIZE };
}

export async function listHeldPosts(actor: Actor | null, blogId: number): Promise<PostVisibility[]> {
  const { blog } = await managedBlog(db(), actor, blogId);
  return loadVisibilities(
    blog,
    and(isNotNull(posts.heldFor), or(ne(posts.heldFor, "picking"), isNull(posts.filteredBy))),
    5000,
  );
}

/** The caller has checked that the blog may be shown to the person asking. */
export async function visibilityOfLink(blog: Blog, url: string): Promise<PostVisibility | undefined> {
  const key = linkKey(url);
  // A link copied from the browser may have a fragment that the feed's lacks.
  const matching = sql`(${posts.linkKey} in (${key}, ${key.replace(/#.*/, "")}) or ${posts.guid} = ${url})`;
  return (await loadVisibilities(blog, matching, 1))[0];
}

import { and, eq, inArray, isNotNull, ne } from "drizzle-orm";
import { z } from "zod";
import { type Database, db } from "@/db/client";
import { type Blog, blogs, requests, users } from "@/db/schema";
import { phrase, type Wording } from "@/lib/base/messages/wording";
import { type Actor, Forbidden } from "@/lib/base/permissions";
import { nullIfRefused, Refusal } from "@/lib/base/refusal";
import { tellOwner } from "@/lib/blogs/owner-mail";
import { fetchDocument } from "@/lib/net/document";
import { notifyPagesChanged } from "@/lib/planet/page-changes";
import { readFeedInThread } from "@/lib/refresh/threads";
import { startFeedCheck } from "./check-feed";
import { findProof } from "./ownership-proof";
import { reissueRequest } from "./submission-history";

/** The former owner keeps no say: what they had asked for is withdrawn. Gives the id of the mail that tells them. */
export async function transferBlog(
  tx: Database,
  blog: Blog,
  ownerId: number,
  proof: Wording | null,
): Promise<string | null> {
  await tx.update(blogs).set({ ownerId, proof }).where(eq(blogs.id, blog.id));
  await notifyPagesChanged(tx);
  if (blog.ownerId === ownerId) return null;
  // Other claims are now against someone else than a moderator may have on screen.
  const rivals = and(eq(requests.blogId, blog.id), eq(requests.kind, "claim"), eq(requests.state, "waiting"));
  for (const claim of await tx.select().from(requests).where(rivals)) await reissueRequest(tx, claim);
  await tx
    .update(requests)
    .set({ state: "withdrawn" })
    .where(
      and(eq(requests.blogId, blog.id), eq(requests.kind, "address"), inArray(requests.state, ["waiting", "changes"])),
    );
  return tellOwner(tx, blog, phrase("submit.newOwnerSubject", { name: blog.name }), phrase("submit.newOwnerMail"));
}

async function claimable(tx: Database, id: number): Promise<Blog> {
  const [blog] = await tx.select().from(blogs).where(eq(blogs.id, id)).for("no key update");
  if (!blog) throw new Forbidden(phrase("submit.blogGone"));
  return blog;
}

/** Looks for the actor's proof. It settles a blog that is theirs or nobody's; any other claim goes to a moderator. */
export async function claimBlog(someone: Actor | null, id: number): Promise<"proven" | "waiting"> {
  const actor = await startFeedCheck(someone);
  const { feedUrl, approvedUrl } = await claimable(db(), id);
  const result = await fetchDocument(feedUrl).then(readFeedInThread).catch(nullIfRefused);
  const proof = await findProof(actor, approvedUrl, result?.ok ? { feedUrl, feed: result.feed } : null);
  if (!proof) {
    throw new Refusal(phrase("submit.noProof", { url: approvedUrl }));
  }
  return db().transaction(async (tx) => {
    const blog = await claimable(tx, id);
    const undisputed = blog.ownerId === null && !blog.flagReason && blog.state !== "suspended";
    if (undisputed || blog.ownerId === actor.id) {
      await transferBlog(tx, blog, actor.id, proof);
      return "proven";
    }
    const { name, feedKey } = blog;
    await tx
      .insert(requests)
      .values({ kind: "claim", userId: actor.id, blogId: id, name, feedUrl, feedKey, proof })
      .onConflictDoNothing();
    return "waiting";
  });
}

/** What a `rel="me"` link leads to. Only a person who has proven a blog has such a page. */
export async function publicProfile(
  publicId: string,
): Promise<{ name: string; blogs: Pick<Blog, "name" | "slug" | "siteUrl">[] } | null> {
  if (!z.guid().safeParse(publicId).success) return null;
  const rows = await db()
    .select({ name: users.name, blog: { name: blogs.name, slug: blogs.slug, siteUrl: blogs.siteUrl } })
    .from(users)
    .innerJoin(blogs, eq(blogs.ownerId, users.id))
    .where(and(eq(users.publicId, publicId), isNotNull(blogs.proof), ne(blogs.state, "suspended")));
  return rows[0] ? { name: rows[0].name, blogs: rows.map(({ blog }) => blog) } : null;
}

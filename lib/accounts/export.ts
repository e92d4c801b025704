import { eq, getTableColumns, sql } from "drizzle-orm";
import { type Database, db, only } from "@/db/client";
import { currentTime } from "@/db/clock";
import {
  accessTokens,
  blogs,
  categories,
  failedMail,
  followsAndMutes,
  identities,
  moderationLog,
  oneTimeLinks,
  outbox,
  posts,
  readers,
  readMarks,
  reports,
  requests,
  savedPosts,
  signIns,
  uploadedLists,
  users,
} from "@/db/schema";
import { inEnglish } from "@/lib/base/messages/translator";
import type { Wording } from "@/lib/base/messages/wording";
import { type Actor, requireSignedIn } from "@/lib/base/permissions";
import { LISTED_TOKEN } from "./access-tokens";

type Export = Record<string, object>;

const post = { id: posts.id, title: posts.title, url: posts.url };

async function accountData(tx: Database, id: number): Promise<Export> {
  const { passwordHash: _, ...account } = getTableColumns(users);
  return {
    account: only(await tx.select(account).from(users).where(eq(users.id, id))),
    identities: await tx.select().from(identities).where(eq(identities.userId, id)),
    signIns: await tx
      .select({ userAgent: signIns.userAgent, createdAt: signIns.createdAt, lastSeenAt: signIns.lastSeenAt })
      .from(signIns)
      .where(eq(signIns.userId, id)),
    accessTokens: await tx.select(LISTED_TOKEN).from(accessTokens).where(eq(accessTokens.userId, id)),
    oneTimeLinks: await tx
      .select({ purpose: oneTimeLinks.purpose, email: oneTimeLinks.email, expiresAt: oneTimeLinks.expiresAt })
      .from(oneTimeLinks)
      .where(eq(oneTimeLinks.userId, id)),
    // Account mail carries links, and even its subject would show whether an address has an account.
    outbox: await tx
      .select({ kind: outbox.kind, recipient: outbox.recipient, createdAt: outbox.createdAt })
      .from(outbox)
      .where(eq(outbox.userId, id)),
    failedMail: await tx
      .select({ kind: failedMail.kind, recipient: failedMail.recipient, createdAt: failedMail.createdAt })
      .from(failedMail)
      .where(eq(failedMail.userId, id)),
  };
}

async function readingData(tx: Database, id: number): Promise<Export> {
  const { feedTokenHash: _, ...preferences } = getTableColumns(readers);
  return {
    preferences: only(await tx.select(preferences).from(readers).where(eq(readers.userId, id))),
    choices: await tx
      .select({
        ...getTableColumns(followsAndMutes),
        blog: { name: blogs.name, feedUrl: blogs.feedUrl },
        category: categories.name,
      })
      .from(followsAndMutes)
      .leftJoin(blogs, eq(blogs.id, followsAndMutes.blogId))
      .leftJoin(categories, eq(categories.id, followsAndMutes.categoryId))
      .where(eq(followsAndMutes.userId, id)),
    readMarks: await tx
      .select({ post, read: readMarks.read })
      .from(readMarks)
      .innerJoin(posts, eq(posts.id, readMarks.postId))
      .where(eq(readMarks.userId, id)),
    savedPosts: await tx
      .select({ post, savedAt: savedPosts.savedAt })
      .from(savedPosts)
      .innerJoin(posts, eq(posts.id, savedPosts.postId))
      .where(eq(savedPosts.userId, id)),
  };
}

async function communityData(tx: Database, id: number): Promise<Export> {
  const { name, slug, description, siteUrl, feedUrl, state, stateReason, filters, proof, createdAt } = blogs;
  const owned = await tx
    .select({ name, slug, description, siteUrl, feedUrl, state, stateReason, filters, proof, createdAt })
    .from(blogs)
    .where(eq(blogs.ownerId, id));
  const asked = await tx.select().from(requests).where(eq(requests.userId, id));
  const worded = (wording: Wording | null): string | null => wording && inEnglish(wording);
  return {
    blogs: owned.map((blog) => ({ ...blog, stateReason: worded(blog.stateReason), proof: worded(blog.proof) })),
    requests: asked.map((request) => ({ ...request, proof: worded(request.proof) })),
    reports: await tx
      .select({ post, reason: reports.reason, createdAt: reports.createdAt, closedAt: reports.closedAt })
      .from(reports)
      .innerJoin(posts, eq(posts.id, reports.postId))
      .where(eq(reports.userId, id)),
    uploadedLists: await tx
      .select({ base64: sql`encode(${uploadedLists.bytes}, 'base64')` })
      .from(uploadedLists)
      .where(eq(uploadedLists.userId, id)),
    decisions: await tx.select().from(moderationLog).where(eq(moderationLog.actorId, id)),
  };
}

/** All that the planet holds on a person, as of one moment, without password, tokens or their hashes. */
export async function exportAccount(actor: Actor | null): Promise<Export> {
  requireSignedIn(actor);
  return db().transaction(
    async (tx) => ({
      exportedAt: await currentTime(),
      ...(await accountData(tx, actor.id)),
      ...(await readingData(tx, actor.id)),
      ...(await communityData(tx, actor.id)),
    }),
    { isolationLevel: "repeatable read", accessMode: "read only" },
  );
}

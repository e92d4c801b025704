import { and, eq, lte, ne, type SQL, sql } from "drizzle-orm";
import { type Database, db } from "@/db/client";
import { hasCome, nowPlus } from "@/db/clock";
import { listings, type Reader, readers } from "@/db/schema";
import { config } from "@/lib/base/config";
import type { Translator } from "@/lib/base/messages/translator";
import { postPath } from "@/lib/base/paths";
import { DAY } from "@/lib/base/text/dates";
import { headlineOf } from "@/lib/base/text/headline";
import { mailTranslator } from "@/lib/mail/language";
import { queueMail } from "@/lib/mail/queue";
import { loadPlanet } from "@/lib/planet/settings";
import { inRiver } from "@/lib/rivers/paging";
import { loadPage, type ShownPost } from "@/lib/rivers/shown-posts";
import { countPosts, timelineOf } from "./timeline";
import { arrivedSince } from "./timeline-rules";

const MAX_POSTS = 50;

export function nextDigestDue(digest: Reader["digest"]): SQL | null {
  return digest === "off" ? null : nowPlus(digest === "daily" ? DAY : 7 * DAY);
}

function paragraph(post: ShownPost, t: Translator): string {
  const { name: blog } = post.blog;
  const authors = post.authors.filter((author) => author !== blog);
  const byline = authors.length > 0 ? t("mail.digestByline", { authors, blog }) : blog;
  return [headlineOf(post, t), byline, post.title && post.teaser, post.url ?? config().ORRERY_URL + postPath(post)]
    .filter(Boolean)
    .join("\n");
}

/** The mail and the mark of how far it reaches are one transaction, so no post is in two digests. */
async function queueDigest(tx: Database, reader: Reader): Promise<void> {
  const { filter, rules, unread } = await timelineOf(reader);
  const fresh = sql`${filter} and ${arrivedSince(reader.digestThrough, rules)} and ${unread}`;
  const { latestArrival } = await countPosts(fresh);
  const { posts, older } = await loadPage(
    inRiver(and(fresh, lte(listings.arrival, latestArrival))),
    { size: MAX_POSTS },
    { bodies: false },
  );
  const digestThrough = Math.max(reader.digestThrough, latestArrival);
  await tx
    .update(readers)
    .set({ digestThrough, digestDueAt: nextDigestDue(reader.digest) })
    .where(eq(readers.userId, reader.userId));
  if (posts.length === 0) return;
  const t = await mailTranslator(tx, reader.userId);
  const { name } = await loadPlanet();
  const subject = t(older ? "mail.digestSubjectMore" : "mail.digestSubject", { planet: name, count: posts.length });
  const ending = t(older ? "mail.digestEndMore" : "mail.digestEnd", { url: `${config().ORRERY_URL}/timeline` });
  await queueMail(tx, {
    userId: reader.userId,
    kind: "digest",
    subject,
    body: [...posts.map((post) => paragraph(post, t)), ending].join("\n\n"),
  });
}

export async function queueDueDigests(signal: AbortSignal): Promise<void> {
  const isDue = and(ne(readers.digest, "off"), hasCome(readers.digestDueAt, 7 * DAY));
  for (let found = true; found && !signal.aborted; ) {
    found = await db().transaction(async (tx) => {
      const [reader] = await tx.select().from(readers).where(isDue).limit(1).for("no key update", { skipLocked: true });
      if (reader) await queueDigest(tx, reader);
      return reader !== undefined;
    });
  }
}

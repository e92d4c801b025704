import { and, eq, sql } from "drizzle-orm";
import { db } from "@/db/client";
import { currentTime, hasCome } from "@/db/clock";
import { type Blog, blogs } from "@/db/schema";
import { nullIfRefused } from "@/lib/base/refusal";
import { DAY } from "@/lib/base/text/dates";
import { isBorrowedFace, listNewLook } from "@/lib/blogs/looks";
import { fetchDocument } from "@/lib/net/document";
import { fetchBytes } from "@/lib/net/fetch";
import { shrinkPicture, storeImage } from "@/lib/pictures/stored-images";
import { notifyPagesChanged } from "@/lib/planet/page-changes";
import { readPageHeadInThread } from "./threads";

const BATCH = 8;
const MAX_ICON_BYTES = 5 * 1024 * 1024;

type Faced = Pick<Blog, "id" | "listedFaceUrl" | "feedIconUrl" | "siteUrl" | "approvedUrl">;

/** Best first. The site's page is asked for only if the list and the feed name no usable picture. */
async function* iconAddresses(blog: Faced): AsyncGenerator<string> {
  if (blog.listedFaceUrl) yield blog.listedFaceUrl;
  if (blog.feedIconUrl) yield blog.feedIconUrl;
  const site = blog.siteUrl ?? blog.approvedUrl;
  const head = await fetchDocument(site).then(readPageHeadInThread).catch(nullIfRefused);
  yield* head?.iconUrls.slice(0, 3) ?? [];
  yield new URL("/favicon.ico", site).href;
}

async function findIcon(blog: Faced, signal: AbortSignal): Promise<Buffer | null> {
  for await (const address of iconAddresses(blog)) {
    const answer = await fetchBytes(address, { maxBytes: MAX_ICON_BYTES, timeoutMs: 10_000, signal }).catch(
      nullIfRefused,
    );
    const icon = answer?.status === 200 && (await shrinkPicture(answer.bytes, "face").catch(nullIfRefused));
    if (icon) return icon;
  }
  return null;
}

async function updateFace(blog: Faced, signal: AbortSignal): Promise<void> {
  const icon = await findIcon(blog, signal);
  await db().transaction(async (tx) => {
    // A site that is down today keeps the face it had.
    const face = icon && { iconFaceId: await storeImage(tx, icon) };
    const [before] = await tx.select().from(blogs).where(eq(blogs.id, blog.id)).for("no key update");
    // A new member's first icon is no change, unless it is another member's.
    const isSettled =
      before && (before.iconFaceId !== null || Number(await currentTime(tx)) - Number(before.createdAt) > DAY);
    const isNew = before && face && !before.uploadedFaceId && face.iconFaceId !== before.iconFaceId;
    if (isNew && (isSettled || (await isBorrowedFace(tx, before, face.iconFaceId)))) await listNewLook(tx, before);
    await tx
      .update(blogs)
      .set({ ...face, faceCheckAt: sql`now() + interval '30 days'` })
      .where(eq(blogs.id, blog.id));
    if (icon) await notifyPagesChanged(tx);
  });
}

export async function fetchFaces(signal: AbortSignal): Promise<void> {
  const isDue = and(
    hasCome(blogs.faceCheckAt, 30 * DAY),
    sql`${blogs.state} = 'active' and ${blogs.flagReason} is null`,
  );
  while (!signal.aborted) {
    const due = db()
      .select({ id: blogs.id })
      .from(blogs)
      .where(isDue)
      .limit(BATCH)
      .for("no key update", { skipLocked: true });
    const { id, listedFaceUrl, feedIconUrl, siteUrl, approvedUrl } = blogs;
    const batch = await db()
      .update(blogs)
      .set({ faceCheckAt: sql`now() + interval '10 minutes'` })
      .where(sql`${id} = any(array${due})`)
      .returning({ id, listedFaceUrl, feedIconUrl, siteUrl, approvedUrl });
    if (batch.length === 0) return;
    await Promise.all(batch.map((blog) => updateFace(blog, signal)));
  }
}

import { isNotNull } from "drizzle-orm";
import { db } from "@/db/client";
import { currentTime } from "@/db/clock";
import { isAnyOf } from "@/db/params";
import { blogs, categories } from "@/db/schema";
import { inEnglish } from "@/lib/base/messages/translator";
import { Refusal } from "@/lib/base/refusal";
import { DAY } from "@/lib/base/text/dates";
import { type Detector, loadDetector } from "@/lib/feeds/detect-language";
import { finishOrExplain } from "@/lib/feeds/normalise/finish";
import { oneLine, printable, shorten } from "@/lib/feeds/text";
import { loadPlanet } from "@/lib/planet/settings";
import { type OldPost, type OldPostsPlan, planOldPosts, storeOldPosts } from "@/lib/posts/old-posts";
import { isEmpty, prepareEntry } from "@/lib/posts/prepare";
import { queueJob } from "@/lib/queue/jobs";
import { STORING_SETTINGS } from "@/lib/refresh/refresh-transaction";
import { Members } from "./archives/members";
import { openArchive } from "./archives/open-archive";
import { ArchiveReport } from "./archives/report";
import type { Archive, ArchivedPost, Unread } from "./archives/types";
import { completeMembers } from "./import-list";

// A batch is one short transaction, so that refreshes and moderators get their turns and a stop loses little.
const BATCH = 200;
const NOT_A_MEMBER = "No one member is its blog. Add the blog and import again, or for feed files name it with --blog.";
const IS_GONE = "Its blog has left the planet or is suspended.";

export interface ArchiveOptions {
  dryRun?: boolean;
  /** The slug or feed address of the blog that some feed files belong to. */
  blog?: string;
  onProgress?(done: number, total: number): void;
}

type Ready = Omit<OldPost, "blog"> & { blogId: number };

function prepare(found: ArchivedPost | Unread, categoryIds: Map<unknown, number>, detect: Detector): Ready | Unread {
  if ("reason" in found) return found;
  const { member, blog, draft, hidden, oldCategories } = found;
  if (!member) return { entry: blog, reason: NOT_A_MEMBER };
  const entry = finishOrExplain(draft, new Set());
  if ("key" in entry) return { entry: draft.url ?? blog, reason: inEnglish(entry) };
  if (isEmpty(entry)) return { entry: blog, reason: "It has no title, link or text." };
  const own = oldCategories?.flatMap((number) => categoryIds.get(number) ?? []) ?? [];
  return { blogId: member.id, entry: prepareEntry(entry, detect), hidden, categoryIds: own.length > 0 ? own : null };
}

function tally(report: ArchiveReport, given: number, { added, toHide }: OldPostsPlan, now: Date): void {
  const cutOff = now.getTime() - (report.retentionDays ?? Number.POSITIVE_INFINITY) * DAY;
  report.known += given - added.length;
  report.hidden += toHide.length;
  for (const { entry, hidden, filteredBy } of added) {
    report[hidden ? "hidden" : filteredBy ? "filtered" : "added"] += 1;
    if (entry.statedAt && entry.statedAt.getTime() < cutOff) report.pastRetention += 1;
  }
}

function storeBatch(batch: Ready[], report: ArchiveReport, dryRun: boolean): Promise<void> {
  return db().transaction(async (tx) => {
    await tx.execute(STORING_SETTINGS);
    // A refresh locks its blog too, so the two cannot both add one post.
    const wanted = isAnyOf(blogs.id, [...new Set(batch.map(({ blogId }) => blogId))]);
    const locked = await tx.select().from(blogs).where(wanted).orderBy(blogs.id).for("no key update");
    const byId = new Map(locked.map((blog) => [blog.id, blog]));
    const old = batch.flatMap(({ blogId, ...post }) => {
      const blog = byId.get(blogId);
      if (blog && blog.state !== "left" && blog.state !== "suspended") return { ...post, blog };
      report.leaveOut(blog?.name ?? post.entry.url ?? "", IS_GONE);
      return [];
    });
    const now = await currentTime(tx);
    const plan = await planOldPosts(tx, old, now);
    if (!dryRun) await storeOldPosts(tx, plan, "archive", now);
    tally(report, old.length, plan, now);
  });
}

async function importArchive(archive: Archive, { dryRun = false, onProgress }: ArchiveOptions): Promise<ArchiveReport> {
  const { list, kind, size } = archive;
  if (list && !dryRun) await db().transaction((tx) => completeMembers(tx, list));
  const numbered = await db().select().from(categories).where(isNotNull(categories.oldNumber));
  const categoryIds = new Map(numbered.map(({ oldNumber, id }) => [oldNumber, id]));
  const report = new ArchiveReport(kind, (await loadPlanet()).retentionDays);
  const detect = await loadDetector();
  const batch: Ready[] = [];
  let [done, heldPosts] = [0, false];
  for await (const inFile of archive.read(await Members.load())) {
    for (const found of inFile) {
      heldPosts ||= "draft" in found;
      const ready = prepare(found, categoryIds, detect);
      if ("reason" in ready) report.leaveOut(shorten(oneLine(printable(ready.entry)), 200), ready.reason);
      else if (batch.push(ready) === BATCH) await storeBatch(batch.splice(0), report, dryRun);
    }
    done += 1;
    if (done < size) onProgress?.(done, size);
  }
  if (batch.length > 0) await storeBatch(batch, report, dryRun);
  if (size > 0) onProgress?.(size, size);
  if (!heldPosts && (kind === "feed files" || report.leftOut.length > 0)) throw noPosts(report);
  // Batches do not wait for the disk. This commit does, and so for all of them.
  if (!dryRun) await db().transaction((tx) => queueJob(tx, "index-posts"));
  return report;
}

function noPosts({ leftOut: [first] }: ArchiveReport): Refusal {
  const cause = first ? ` ${first.examples[0]}: ${first.reason}` : "";
  // Only an operator reads this.
  return new Refusal(
    `No posts were found there. Name a Planet Venus cache, Pluto’s planet.db, an export from Drupal, or Atom, RSS or JSON Feed files.${cause}`,
  );
}

/** Adds an archive's posts to the blogs that are members. It can be stopped at any point, and repeated. */
export async function importPosts(path: string, options: ArchiveOptions = {}): Promise<ArchiveReport> {
  const { blog } = options;
  const members = blog ? await Members.load() : null;
  const chosen = blog ? (members?.withSlug(blog) ?? members?.withFeed(blog) ?? null) : null;
  // Only an operator reads this.
  if (blog && !chosen) throw new Refusal(`No member is “${blog}”. Give its feed’s address, or the end of its page’s.`);
  const archive = await openArchive(path, chosen);
  return importArchive(archive, options).finally(() => archive.close?.());
}

import { removeExpiredAccountRows } from "@/lib/accounts/expiry";
import { announce } from "@/lib/announce/announce";
import { removeOldDeliveries } from "@/lib/announce/deliveries";
import { removeOldDecisionRecords } from "@/lib/audit/decision-records";
import { removeOldFetchRecords } from "@/lib/blogs/fetch-history";
import { rememberSuspendedBlogs } from "@/lib/blogs/precedents";
import { sendQueuedMail } from "@/lib/mail/deliver";
import { mailModerators } from "@/lib/moderation/summary";
import { removeUnusedImages } from "@/lib/pictures/stored-images";
import { freePlainBodies } from "@/lib/posts/bodies";
import { judgeWaitingBlogs } from "@/lib/posts/judging";
import { expireOldPosts } from "@/lib/posts/retention";
import { removeOldLinks, storeWaitingLinks } from "@/lib/posts/store-links";
import { queueDueDigests } from "@/lib/readers/digest";
import { compactReadMarks } from "@/lib/readers/mark-all-read";
import { fetchFaces } from "@/lib/refresh/fetch-faces";
import { fetchFullTexts } from "@/lib/refresh/full-text";
import { isBigRefreshRunning } from "@/lib/refresh/leases";
import { fetchOlderPosts } from "@/lib/refresh/older-posts";
import { recleanPosts } from "@/lib/refresh/reclean";
import { refreshBlogs } from "@/lib/refresh/refresh-blogs";
import { probeMissingPosts } from "@/lib/refresh/withdrawals";
import { indexPosts, isIndexFarBehind } from "@/lib/search/indexing";
import { answerPushes } from "@/lib/websub/answer-pushes";
import { pingOwnHub } from "@/lib/websub/own-hub";
import { keepSubscriptions } from "@/lib/websub/subscribe";

/** Background work. It finds what to do in rows, so it is safe to repeat and to run on several machines. */
export interface Chore {
  name: string;
  /** Five fields, in UTC. */
  cron?: string;
  /** Skipped when ORRERY_SCHEDULE is off. */
  scheduled?: boolean;
  run(signal: AbortSignal): Promise<unknown>;
}

export const EVERY_MINUTE = "* * * * *";

/** Making posts readable comes first, then making them searchable. A chore that gives way is woken again soon. */
function unless(busy: () => Promise<boolean>, run: Chore["run"]): Chore["run"] {
  return async (signal) => (await busy()) || run(signal);
}

async function keepHouse(signal: AbortSignal): Promise<void> {
  await removeExpiredAccountRows();
  await removeOldFetchRecords();
  await removeOldDecisionRecords();
  await rememberSuspendedBlogs();
  await removeUnusedImages();
  await expireOldPosts(signal);
  await removeOldLinks();
  await removeOldDeliveries();
  await compactReadMarks(signal);
}

export const CHORES: Chore[] = [
  { name: "refresh-due", cron: EVERY_MINUTE, scheduled: true, run: (signal) => refreshBlogs({ which: "due", signal }) },
  { name: "answer-pushes", cron: EVERY_MINUTE, run: answerPushes },
  { name: "refresh-requested", cron: EVERY_MINUTE, run: (signal) => refreshBlogs({ which: "requested", signal }) },
  { name: "queue-digests", cron: EVERY_MINUTE, run: queueDueDigests },
  { name: "mail-moderators", cron: EVERY_MINUTE, run: mailModerators },
  { name: "send-mail", cron: EVERY_MINUTE, run: sendQueuedMail },
  { name: "keep-subscriptions", cron: EVERY_MINUTE, run: unless(isBigRefreshRunning, keepSubscriptions) },
  { name: "ping-own-hub", cron: EVERY_MINUTE, run: pingOwnHub },
  { name: "announce", cron: EVERY_MINUTE, run: announce },
  { name: "index-posts", cron: EVERY_MINUTE, run: unless(isBigRefreshRunning, indexPosts) },
  {
    name: "store-links",
    cron: EVERY_MINUTE,
    run: unless(isBigRefreshRunning, unless(isIndexFarBehind, storeWaitingLinks)),
  },
  { name: "probe-missing-posts", cron: EVERY_MINUTE, run: probeMissingPosts },
  { name: "fetch-faces", cron: EVERY_MINUTE, run: unless(isBigRefreshRunning, unless(isIndexFarBehind, fetchFaces)) },
  { name: "fetch-full-texts", cron: EVERY_MINUTE, run: fetchFullTexts },
  { name: "fetch-older-posts", cron: EVERY_MINUTE, run: (signal) => fetchOlderPosts(signal) },
  { name: "judge-posts", cron: EVERY_MINUTE, run: judgeWaitingBlogs },
  { name: "reclean-posts", cron: "23 * * * *", run: recleanPosts },
  { name: "free-plain-bodies", cron: EVERY_MINUTE, run: freePlainBodies },
  { name: "keep-house", cron: "41 * * * *", run: keepHouse },
];

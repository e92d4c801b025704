import type { Database } from "@/db/client";
import type { Blog } from "@/db/schema";
import { config } from "@/lib/base/config";
import { dateValue, paragraphs, phrase, type Wording } from "@/lib/base/messages/wording";
import { managePath } from "@/lib/base/paths";
import type { MailKind } from "@/lib/mail/kinds";
import { queueMail } from "@/lib/mail/queue";

/** Gives the mail's id, or null when none is sent. */
export async function tellOwner(
  tx: Database,
  blog: Blog,
  subject: Wording,
  text: Wording,
  kind: MailKind = "decision",
): Promise<string | null> {
  if (blog.ownerId === null) return null;
  return queueMail(tx, {
    userId: blog.ownerId,
    kind,
    subject,
    body: paragraphs(text, config().ORRERY_URL + managePath(blog)),
  });
}

export async function tellOwnerOfHeldPosts(
  tx: Database,
  blog: Blog,
  count: number,
  flagReason: Wording | null,
): Promise<void> {
  const text = flagReason ? phrase("feeds.mailTakeover", { reason: flagReason }) : phrase("feeds.mailFlood");
  await tellOwner(tx, blog, phrase("feeds.mailHeldSubject", { count, name: blog.name }), text, "held-posts");
}

interface Failure {
  since: Date;
  error: Wording;
  gone: boolean;
}

export async function tellOwnerOfFailure(tx: Database, blog: Blog, { since, error, gone }: Failure): Promise<void> {
  const text = paragraphs(
    phrase("feeds.mailFailing", { url: blog.feedUrl, since: dateValue(since, "date", "UTC") }),
    error,
    phrase(gone ? "feeds.mailNoLongerChecked" : "feeds.mailKeepsTrying"),
  );
  await tellOwner(tx, blog, phrase("feeds.mailFailingSubject", { name: blog.name }), text, "feed-health");
}

export async function tellOwnerOfRecovery(tx: Database, blog: Blog): Promise<void> {
  const text = phrase("feeds.mailRecovered", { url: blog.feedUrl });
  await tellOwner(tx, blog, phrase("feeds.mailRecoveredSubject", { name: blog.name }), text, "feed-health");
}

export async function tellOwnerOfUndoing(tx: Database, blog: Blog): Promise<void> {
  await tellOwner(tx, blog, phrase("feeds.mailUndoneSubject", { name: blog.name }), phrase("feeds.mailUndone"));
}

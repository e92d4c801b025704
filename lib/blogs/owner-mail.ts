import type { Database } from "@/db/client";
import type { Blog } from "@/db/schema";
import { config } from "@/lib/base/config";
import { managePath } from "@/lib/base/paths";
import { counted } from "@/lib/base/text/count";
import { formatDate } from "@/lib/base/text/dates";
import type { MailKind } from "@/lib/mail/kinds";
import { queueMail } from "@/lib/mail/queue";

/** Gives the mail's id, or null when none is sent. */
export async function tellOwner(
  tx: Database,
  blog: Blog,
  subject: string,
  text: string,
  kind: MailKind = "decision",
): Promise<string | null> {
  if (blog.ownerId === null) return null;
  return queueMail(tx, {
    userId: blog.ownerId,
    kind,
    subject,
    body: `${text}\n\n${config().ORRERY_URL}${managePath(blog)}`,
  });
}

export async function tellOwnerOfHeldPosts(
  tx: Database,
  blog: Blog,
  count: number,
  flagReason: string | null,
): Promise<void> {
  const text = flagReason
    ? `The feed looks like another site now. ${flagReason} New posts wait until a moderator has looked.`
    : "Many posts without recent dates of their own appeared in the feed at once, as when a site is rebuilt. Release or discard them here:";
  await tellOwner(tx, blog, `${counted(count, "post")} held from ${blog.name}`, text, "held-posts");
}

interface Failure {
  since: Date;
  error: string;
  gone: boolean;
}

export async function tellOwnerOfFailure(tx: Database, blog: Blog, { since, error, gone }: Failure): Promise<void> {
  const outlook = gone
    ? "It is no longer checked, and its posts stay."
    : "The planet keeps trying, and will write once it works.";
  const text = `${blog.feedUrl} has been failing since ${formatDate(since, "date", "UTC")}.\n\n${error}\n\n${outlook}`;
  await tellOwner(tx, blog, `The feed of ${blog.name} is failing`, text, "feed-health");
}

export async function tellOwnerOfRecovery(tx: Database, blog: Blog): Promise<void> {
  await tellOwner(
    tx,
    blog,
    `The feed of ${blog.name} works again`,
    `${blog.feedUrl} can be read again.`,
    "feed-health",
  );
}

export async function tellOwnerOfUndoing(tx: Database, blog: Blog): Promise<void> {
  const text = "A moderator took back a decision that you were told of. This page shows how things stand now:";
  await tellOwner(tx, blog, `A decision on ${blog.name} was undone`, text);
}

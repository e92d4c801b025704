import { desc, eq } from "drizzle-orm";
import { z } from "zod";
import { db } from "@/db/client";
import { type Blog, bars, blogs, moderationLog, users } from "@/db/schema";
import { actorOf, logDecision } from "@/lib/audit/moderation-log";
import { reasonField, requireReason } from "@/lib/audit/reasons";
import { rawTextField } from "@/lib/base/fields";
import { phrase, type Wording } from "@/lib/base/messages/wording";
import { type Actor, requireModerator } from "@/lib/base/permissions";
import { Refusal } from "@/lib/base/refusal";
import { typedAddresses } from "@/lib/blogs/addresses";
import { isUnderBar } from "@/lib/blogs/barred-sites";
import { placeOf } from "@/lib/blogs/sites";

export const barSchema = z.object({ site: rawTextField, reason: reasonField });

const FEED_FILE = /^(feeds?|rss\d*|atom|.*\.(xml|rss|atom|json|html?|php))$/;

/** Bars a domain with its subdomains, or one folder of a shared host. The address of a feed stands for its folder. */
export async function barSite(actor: Actor | null, { site: typed, reason }: z.output<typeof barSchema>): Promise<void> {
  requireModerator(actor);
  const { host, folders } = placeOf(typedAddresses(typed.trim().replace(/^\*?\./, ""), "site")[0]);
  if (!/[.:]/.test(host)) throw new Refusal(phrase("moderation.enterWholeDomain"), "site");
  const site = [host, ...(FEED_FILE.test(folders.at(-1) ?? "") ? folders.slice(0, -1) : folders)].join("/");
  await db().transaction(async (tx) => {
    const entryId = await logDecision(tx, { actor, action: "bar", subject: site, reason: requireReason(reason) });
    const added = await tx.insert(bars).values({ site, entryId }).onConflictDoNothing();
    if (added.count === 0) throw new Refusal(phrase("moderation.barredAlready", { site }), "site");
  });
}

export async function liftBar(actor: Actor | null, id: number): Promise<void> {
  requireModerator(actor);
  await db().transaction(async (tx) => {
    const [bar] = await tx.delete(bars).where(eq(bars.id, id)).returning();
    if (!bar) throw new Refusal(phrase("moderation.liftedAlready"));
    await logDecision(tx, { actor, action: "unbar", subject: bar.site });
  });
}

export interface Bar {
  id: number;
  site: string;
  at: Date;
  actor: Wording;
  reason: string | null;
  /** A bar stops no member, so these may need a decision of their own. */
  members: Pick<Blog, "slug" | "name">[];
}

export async function listBars(actor: Actor | null): Promise<Bar[]> {
  requireModerator(actor);
  const rows = await db()
    .select({ id: bars.id, site: bars.site, entry: moderationLog, name: users.name })
    .from(bars)
    .innerJoin(moderationLog, eq(moderationLog.id, bars.entryId))
    .leftJoin(users, eq(users.id, moderationLog.actorId))
    .orderBy(desc(bars.id));
  const active = await db()
    .select({ slug: blogs.slug, name: blogs.name, feedUrl: blogs.feedUrl })
    .from(blogs)
    .where(eq(blogs.state, "active"));
  return rows.map(({ id, site, entry, name }) => {
    const [host = site] = site.split("/");
    const members = active.filter(({ feedUrl }) => feedUrl.includes(host) && isUnderBar(feedUrl, site));
    return { id, site, at: entry.at, actor: actorOf(entry, name), reason: entry.reason, members };
  });
}

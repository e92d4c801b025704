import { and, eq } from "drizzle-orm";
import type { Database } from "@/db/client";
import { type Blog, bars, blogs, type FeedPreview } from "@/db/schema";
import { phrase } from "@/lib/base/messages/wording";
import { Refusal } from "@/lib/base/refusal";
import { feedKey } from "./addresses";
import { placeOf } from "./sites";

/** A bar on a host covers its subdomains and ports. One on a folder covers what lies in that folder. */
export function isUnderBar(url: string, site: string): boolean {
  const { host, folders } = placeOf(url);
  const [barredHost = "", ...barredFolders] = site.split("/");
  if (barredFolders.length > 0) return host === barredHost && barredFolders.every((name, at) => folders[at] === name);
  return [host, host.replace(/:\d+$/, "")].some((name) => `.${name}`.endsWith(`.${barredHost}`));
}

/** A feed that is served from elsewhere is still a barred site's if it names that site, or all its posts lie there. */
export async function refuseBarred(tx: Database, feedUrl: string, preview?: FeedPreview | null): Promise<void> {
  const addresses = [feedUrl, preview?.homeUrl, preview?.siteUrl].flatMap((url) => url ?? []);
  const links = preview?.posts.flatMap(({ url }) => url ?? []) ?? [];
  for (const { site } of await tx.select().from(bars)) {
    const isBarred = (url: string): boolean => isUnderBar(url, site);
    if (addresses.some(isBarred) || (links.length > 0 && links.every(isBarred))) {
      throw new Refusal(phrase("feeds.siteBarred", { site }));
    }
  }
}

/** A member must not become a barred site or a suspended blog by redirecting its feed there. */
export async function refuseForbiddenRedirect(tx: Database, blog: Blog, servedFrom: string): Promise<void> {
  if (feedKey(servedFrom) === blog.feedKey) return;
  const suspended = and(eq(blogs.feedKey, feedKey(servedFrom)), eq(blogs.state, "suspended"));
  if (await tx.$count(blogs, suspended)) {
    throw new Refusal(phrase("feeds.redirectsToSuspended", { url: servedFrom }));
  }
  for (const { site } of await tx.select().from(bars)) {
    if (isUnderBar(servedFrom, site) && !isUnderBar(blog.feedUrl, site)) {
      throw new Refusal(phrase("feeds.redirectsToBarred", { site }));
    }
  }
}

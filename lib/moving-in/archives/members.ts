import { db } from "@/db/client";
import { type Blog, blogs } from "@/db/schema";
import { nameKey } from "@/lib/base/text/words";
import { feedKey, liesUnder } from "@/lib/blogs/addresses";
import { linkKey, webUrl } from "@/lib/feeds/links";
import { withScheme } from "../lists/addresses";

export type Member = Pick<Blog, "id" | "name" | "feedUrl" | "siteUrl">;

type Clue = string | null | undefined;

/** Planet Venus's name for the file of an address or an id, as far as it can be told apart from others. */
function venusFileName(address: string): string {
  return address
    .replace(/^\w+:\/*(?:www\.)?/, "")
    .replace(/[?/:|]+/g, ",")
    .replace(/^[,.]+|[,.]+$/g, "");
}

/** Finds the member that an archive means. A clue that fits several members finds none, so no blog gets another's posts. */
export class Members {
  private readonly byClue = new Map<string, Member | null>();
  private readonly all: Member[] = [];

  static async load(): Promise<Members> {
    const members = new Members();
    const { id, name, slug, feedUrl, siteUrl, feedTitle, feedSiteUrl, formerFeedKeys, oldNumber } = blogs;
    const rows = await db()
      .select({ id, name, slug, feedUrl, siteUrl, feedTitle, feedSiteUrl, formerFeedKeys, oldNumber })
      .from(blogs);
    for (const row of rows) {
      members.all.push(row);
      members.note(row, "slug", [row.slug]);
      members.note(row, "feed", [feedKey(row.feedUrl)]);
      members.note(row, "former feed", row.formerFeedKeys);
      members.note(
        row,
        "file",
        [feedKey(row.feedUrl), ...row.formerFeedKeys].map((key) => venusFileName(`http://${key}`)),
      );
      members.note(
        row,
        "name",
        [row.name, row.feedTitle].map((text) => text && nameKey(text)),
      );
      members.note(
        row,
        "site",
        [row.siteUrl, row.feedSiteUrl].map((url) => url && linkKey(url)),
      );
      members.note(row, "number", [row.oldNumber?.toString()]);
    }
    return members;
  }

  private note(member: Member, kind: string, clues: Clue[]): void {
    for (const key of new Set(clues.flatMap((clue) => (clue ? `${kind}: ${clue}` : []))))
      this.byClue.set(key, this.byClue.has(key) ? null : member);
  }

  private find(kind: string, clue: Clue): Member | null {
    return (clue && this.byClue.get(`${kind}: ${clue}`)) || null;
  }

  withFeed(...addresses: Clue[]): Member | null {
    const keys = addresses.flatMap((address) => webUrl(withScheme(address?.trim() ?? "")) ?? []).map(feedKey);
    return keys.map((key) => this.find("feed", key) ?? this.find("former feed", key)).find(Boolean) ?? null;
  }

  withSlug(slug: string): Member | null {
    return this.find("slug", slug);
  }

  withVenusFile(name: Clue): Member | null {
    return this.find("file", name?.replace(/^www\./, ""));
  }

  withName(name: Clue): Member | null {
    return this.find("name", name && nameKey(name));
  }

  withSite(url: Clue): Member | null {
    return this.find("site", url && linkKey(url));
  }

  /** Finds a blog whose feed has a new address. A name alone is too weak a clue, since many blogs share one. */
  withNameOnSite(name: string, site: string): Member | null {
    const named = this.withName(name);
    const siteUrl = webUrl(site);
    return named && siteUrl && liesUnder(linkKey(named.feedUrl), siteUrl) ? named : null;
  }

  withOldNumber(number: number | undefined): Member | null {
    return this.find("number", number?.toString());
  }

  /** The one member on whose site all of these pages are. */
  withPages(urls: string[]): Member | null {
    const keys = urls.map(linkKey);
    const hosts = this.all.filter(({ siteUrl }) => siteUrl && keys.every((key) => liesUnder(key, siteUrl)));
    return keys.length > 0 && hosts.length === 1 ? (hosts[0] ?? null) : null;
  }
}

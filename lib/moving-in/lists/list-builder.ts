import type { PostFilter } from "@/db/schema/blogs";
import { languageTag } from "@/lib/feeds/language";
import { LIMITS } from "@/lib/feeds/limits";
import { webUrl } from "@/lib/feeds/links";
import { plainLine } from "@/lib/feeds/normalise/titles";
import { oneLine, shorten } from "@/lib/feeds/text";
import type { LeftOut, ListedBlog, MemberList } from "./types";

/** A blog as a list writes it. */
interface WrittenBlog {
  feed: string;
  name?: string;
  site?: string;
  description?: string;
  categories?: string[];
  language?: string;
  faceUrl?: string | null;
  filters?: PostFilter[];
}

const NAMES_SHOWN = 12;

/** Gathers a list's blogs, each feed once, and what is left out. */
export class ListBuilder {
  private readonly blogs = new Map<string, ListedBlog>();
  private readonly skipped: LeftOut[] = [];
  private readonly ignoredByReason = new Map<string, Set<string>>();

  add(written: WrittenBlog): void {
    const name = lineOf(written.name, LIMITS.nameLength);
    const address = written.feed.trim();
    const feedUrl = webUrl(withScheme(address));
    if (!address) this.skip(name ?? "An entry without a name", "It has no feed address.");
    else if (/^\w+:\/\/[^/]*@/.test(address))
      this.skip(
        name ?? feedUrl ?? "An entry without a name",
        "Its address holds a password. A planet shows public feeds only.",
      );
    else if (!feedUrl)
      this.skip(name ? `${name} (${address})` : address, "Its feed address is not an http or https address.");
    else
      this.keep({
        feedUrl,
        name,
        siteUrl: webUrl(withScheme(written.site?.trim() ?? "")),
        description: lineOf(written.description, LIMITS.descriptionLength),
        categories: [...new Set(written.categories?.flatMap((category) => lineOf(category, LIMITS.nameLength) ?? []))],
        language: languageTag(written.language),
        faceUrl: written.faceUrl ?? null,
        filters: written.filters ?? [],
      });
  }

  private keep(blog: ListedBlog): void {
    const first = this.blogs.get(blog.feedUrl);
    const added = blog.categories.filter((category) => !first?.categories.includes(category));
    if (!first) this.blogs.set(blog.feedUrl, blog);
    else if (added.length === 0) this.skip(blog.feedUrl, "It is listed more than once.");
    else first.categories = [...first.categories, ...added].slice(0, LIMITS.tags);
  }

  skip(entry: string, reason: string): void {
    this.skipped.push({ entry: shorten(oneLine(entry), 200), reason });
  }

  ignore(setting: string, reason: string): void {
    const settings = this.ignoredByReason.get(reason) ?? new Set();
    this.ignoredByReason.set(reason, settings.add(shorten(oneLine(setting), 200)));
  }

  toList(format: string, planetName: string | undefined): MemberList {
    const ignored = [...this.ignoredByReason].map(([reason, settings]) => {
      const more = settings.size - NAMES_SHOWN;
      return { entry: [...settings].slice(0, NAMES_SHOWN).join(", ") + (more > 0 ? ` and ${more} more` : ""), reason };
    });
    const blogs = [...this.blogs.values()];
    return { format, planetName: lineOf(planetName, LIMITS.nameLength), blogs, skipped: this.skipped, ignored };
  }
}

function lineOf(text: string | undefined, length: number): string | null {
  return shorten(plainLine(text ?? "", "unknown"), length) || null;
}

/** Feed readers write `feed:` for http, and people leave the scheme out. */
function withScheme(address: string): string {
  if (/^(?:www\.[\w.-]+$|[\w-]+\.[\w.-]+\/)/i.test(address)) return `https://${address}`;
  return address
    .replace(/^feed:(?=https?:)/i, "")
    .replace(/^(?:feed|itpc|pcast):\/\//i, "http://")
    .replace(/^\/\//, "https://");
}

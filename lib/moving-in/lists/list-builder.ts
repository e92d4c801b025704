import type { PostFilter } from "@/db/schema/blogs";
import { inEnglish } from "@/lib/base/messages/translator";
import { Refusal } from "@/lib/base/refusal";
import { counted } from "@/lib/base/text/count";
import { patternProblem } from "@/lib/blogs/patterns";
import { isPattern } from "@/lib/blogs/post-filters";
import { languageTag } from "@/lib/feeds/language";
import { LIMITS } from "@/lib/feeds/limits";
import { webUrl } from "@/lib/feeds/links";
import { plainLine } from "@/lib/feeds/normalise/titles";
import { oneLine, shorten } from "@/lib/feeds/text";
import { addressesIn, looksLikeFeed, withScheme } from "./addresses";
import type { LeftOut, ListedBlog, ListedCategory, MemberList } from "./types";

/** A blog as a list writes it. */
export interface WrittenBlog {
  feed: string;
  name?: string;
  site?: string;
  description?: string;
  categories?: string[];
  language?: string;
  face?: string;
  /** What a face without a full address lies under. */
  faceBase?: string;
  filters?: PostFilter[];
  /** It had a filter of a kind that Orrery lacks. */
  handPicked?: boolean;
  paused?: boolean;
  oldNumber?: number;
}

const NAMES_SHOWN = 12;
export const NO_SUCH_SETTING = "Orrery has no such setting.";
export const FACE_WITHOUT_ADDRESS = "A face needs a full address, or a folder to find it in, named with --faces.";

/** Gathers a list's blogs, each feed once, and what is left out. It keeps count of every address that it is told of. */
export class ListBuilder {
  planetName: string | undefined;
  readonly categories: ListedCategory[] = [];
  private readonly blogs = new Map<string, ListedBlog>();
  private readonly skipped: LeftOut[] = [];
  private readonly ignoredByReason = new Map<string, Set<string>>();
  private readonly accountedFor = new Set<string>();
  private readonly asides = new Map<string, string>();

  constructor(public format: string) {}

  add(written: WrittenBlog): void {
    const name = lineOf(written.name, LIMITS.nameLength);
    const address = written.feed.trim();
    const feedUrl = webUrl(withScheme(address));
    this.account(address);
    this.setAside([written.site, written.description], "It belongs to an entry that is skipped.");
    if (!address) this.skip(name ?? written.site ?? "An entry without a name", "It has no feed address.");
    else if (/^\w+:\/\/[^/]*@/.test(address))
      this.skip(
        name ?? feedUrl ?? "An entry without a name",
        "Its address holds a password. A planet shows public feeds only.",
      );
    else if (!feedUrl)
      this.skip(name ? `${name} (${address})` : address, "Its feed address is not an http or https address.");
    else if (/\s\w+:\/\//.test(address))
      this.skip(address, "It holds several addresses. Give each an entry of its own.");
    else this.keep(feedUrl, name, written);
  }

  private keep(feedUrl: string, name: string | null, written: WrittenBlog): void {
    const { face, filters = [] } = written;
    this.account([written.name, written.site, written.description, face].join(" "));
    const faceUrl = webUrl(face, written.faceBase);
    if (face && !faceUrl) this.ignore(face, FACE_WITHOUT_ADDRESS);
    const usable = filters.filter((filter) => this.canRun(filter, name ?? feedUrl));
    const blog: ListedBlog = {
      ...{ feedUrl, name, face: face || null, faceUrl },
      siteUrl: webUrl(withScheme(written.site?.trim() ?? "")),
      description: lineOf(written.description, LIMITS.descriptionLength),
      categories: [...new Set(written.categories?.flatMap((category) => lineOf(category, LIMITS.nameLength) ?? []))],
      language: languageTag(written.language),
      filters: usable,
      handPicked: Boolean(written.handPicked) || usable.length < filters.length,
      paused: written.paused ?? false,
      oldNumber: written.oldNumber ?? null,
    };
    const first = this.blogs.get(feedUrl);
    // An entry that is switched on outranks an earlier one for the same feed that is off.
    if (!first || (first.paused && !blog.paused)) this.blogs.set(feedUrl, blog);
    if (!first) return;
    const added = blog.categories.filter((category) => !first.categories.includes(category));
    if (added.length === 0) this.skip(feedUrl, "It is listed more than once.");
    else first.categories = [...first.categories, ...added].slice(0, LIMITS.tags);
  }

  private canRun(filter: PostFilter, blog: string): boolean {
    const problem = isPattern(filter) && patternProblem(filter.value);
    const pattern = shorten(oneLine(filter.value), 200);
    if (problem)
      this.ignore(blog, `The pattern “${pattern}” cannot be used, so the blog is hand-picked. ${inEnglish(problem)}`);
    return !problem;
  }

  skip(entry: string, reason: string): void {
    this.account(entry);
    this.skipped.push({ entry: shorten(oneLine(withoutPasswords(entry)), 200), reason });
  }

  ignore(setting: string, reason: string): void {
    const settings = this.ignoredByReason.get(reason) ?? new Set();
    this.ignoredByReason.set(reason, settings.add(shorten(oneLine(withoutPasswords(setting)), 200)));
  }

  /** Any feed address in these values is listed as skipped, unless it turns out to be a member's. */
  setAside(values: unknown, reason: string): void {
    for (const address of addressesIn(JSON.stringify(values) ?? "")) this.asides.set(address, reason);
  }

  private account(text: string): void {
    for (const address of addressesIn(text)) this.accountedFor.add(address);
  }

  private isUnread(address: string): boolean {
    return looksLikeFeed(address) && !this.accountedFor.has(address);
  }

  /** Looks through the file's text on its own, for feed addresses that its reader has said nothing about. */
  checkAgainst(text: string, comments: RegExp, skipUnread = false): void {
    for (const [address, reason] of this.asides) if (this.isUnread(address)) this.skip(address, reason);
    const unread = [...new Set(addressesIn(text.replace(comments, "")))].filter((address) => this.isUnread(address));
    if (unread.length > 0 && !skipUnread) {
      throw new Refusal(
        `Read as ${this.format}, the file gives ${counted(this.blogs.size, "blog")}, but it holds ${counted(unread.length, "feed address", "feed addresses")} more: ${withoutPasswords(someOf(unread))}. Nothing was added. Mend the file, say how to read it with --format, --part or --feed-key, or go on without them with --skip-unread.`,
      );
    }
    for (const address of unread) this.skip(address, "It is in no entry that could be read.");
    for (const address of addressesIn(text)) if (this.isUnread(address)) this.ignore(address, "It is commented out.");
  }

  toList(): MemberList {
    const { format, categories, skipped } = this;
    const ignored = [...this.ignoredByReason].map(([reason, settings]) => ({ entry: someOf([...settings]), reason }));
    const planetName = lineOf(this.planetName, LIMITS.nameLength);
    return { format, planetName, blogs: [...this.blogs.values()], categories, skipped, ignored };
  }
}

export function someOf(names: string[]): string {
  const more = names.length - NAMES_SHOWN;
  return names.slice(0, NAMES_SHOWN).join(", ") + (more > 0 ? ` and ${more} more` : "");
}

function withoutPasswords(text: string): string {
  return text.replace(/:\/\/[^/\s]*@/g, "://");
}

export function lineOf(text: string | undefined, length: number): string | null {
  return shorten(plainLine(text ?? "", "unknown"), length) || null;
}

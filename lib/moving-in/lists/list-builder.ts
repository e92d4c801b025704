import type { PostFilter } from "@/db/schema/blogs";
import { phrase, type Wording } from "@/lib/base/messages/wording";
import { Refusal } from "@/lib/base/refusal";
import { patternProblem } from "@/lib/blogs/patterns";
import { isPattern } from "@/lib/blogs/post-filters";
import { languageTag } from "@/lib/feeds/language";
import { LIMITS } from "@/lib/feeds/limits";
import { webUrl } from "@/lib/feeds/links";
import { plainLine } from "@/lib/feeds/normalise/titles";
import { oneLine, shorten } from "@/lib/feeds/text";
import { addressesIn, looksLikeFeed, withScheme } from "./addresses";
import { FLAGS, type LeftOut, type ListedBlog, type ListedCategory, type MemberList } from "./types";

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
export const NO_SUCH_SETTING = phrase("moving.noSuchSetting");
export const FACE_WITHOUT_ADDRESS = phrase("moving.faceWithoutAddress");

/** Gathers a list's blogs, each feed once, and what is left out. It keeps count of every address that it is told of. */
export class ListBuilder {
  planetName: string | undefined;
  readonly categories: ListedCategory[] = [];
  private readonly blogs = new Map<string, ListedBlog>();
  private readonly skipped: LeftOut[] = [];
  private readonly ignoredByReason = new Map<string, { reason: Wording; settings: Set<string> }>();
  private readonly accountedFor = new Set<string>();
  private readonly asides = new Map<string, Wording>();

  constructor(public format: Wording) {}

  add(written: WrittenBlog): void {
    const name = lineOf(written.name, LIMITS.nameLength);
    const address = written.feed.trim();
    const feedUrl = webUrl(withScheme(address));
    this.account(address);
    this.setAside([written.site, written.description], phrase("moving.ofSkippedEntry"));
    if (!address) this.skip(name ?? written.site ?? "", phrase("moving.noFeedAddress"));
    else if (/^\w+:\/\/[^/]*@/.test(address)) this.skip(name ?? feedUrl ?? "", phrase("moving.addressHasPassword"));
    else if (!feedUrl) this.skip(name ? `${name} (${address})` : address, phrase("moving.addressNotHttp"));
    else if (/\s\w+:\/\//.test(address)) this.skip(address, phrase("moving.severalAddresses"));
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
    if (added.length === 0) this.skip(feedUrl, phrase("moving.listedTwice"));
    else first.categories = [...first.categories, ...added].slice(0, LIMITS.tags);
  }

  private canRun(filter: PostFilter, blog: string): boolean {
    const problem = isPattern(filter) && patternProblem(filter.value);
    const pattern = shorten(oneLine(filter.value), 200);
    if (problem) this.ignore(blog, phrase("moving.patternUnusable", { pattern, problem }));
    return !problem;
  }

  skip(entry: string, reason: Wording, line?: number): void {
    this.account(entry);
    const text = shown(entry);
    this.skipped.push({
      entry: line ? phrase("moving.line", { line, text }) : text || phrase("moving.unnamedEntry"),
      reason,
    });
  }

  ignore(setting: string, reason: Wording): void {
    const key = JSON.stringify(reason);
    const settings = this.ignoredByReason.get(key)?.settings ?? new Set();
    this.ignoredByReason.set(key, { reason, settings: settings.add(shown(setting)) });
  }

  /** Any feed address in these values is listed as skipped, unless it turns out to be a member's. */
  setAside(values: unknown, reason: Wording): void {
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
        phrase("moving.unreadAddresses", {
          format: this.format,
          blogs: this.blogs.size,
          count: unread.length,
          addresses: someOf(unread.map(withoutPasswords)),
          ...FLAGS,
        }),
      );
    }
    for (const address of unread) this.skip(address, phrase("moving.inNoEntry"));
    for (const address of addressesIn(text))
      if (this.isUnread(address)) this.ignore(address, phrase("moving.commentedOut"));
  }

  toList(): MemberList {
    const { format, categories, skipped } = this;
    const ignored = [...this.ignoredByReason.values()].map(({ reason, settings }) => ({
      entry: someOf([...settings]),
      reason,
    }));
    const planetName = lineOf(this.planetName, LIMITS.nameLength);
    return { format, planetName, blogs: [...this.blogs.values()], categories, skipped, ignored };
  }
}

/** Keys and addresses from a file, which are not words and so take no "and". */
export function allOf([head = "", ...rest]: Wording[]): Wording {
  return rest.reduce((first, second) => phrase("moving.twoNames", { first, second }), head);
}

export function someOf(all: Wording[]): Wording {
  const [names, more] = [allOf(all.slice(0, NAMES_SHOWN)), all.length - NAMES_SHOWN];
  return more > 0 ? phrase("moving.andMore", { names, more }) : names;
}

function shown(entry: string): string {
  return shorten(oneLine(withoutPasswords(entry)), 200);
}

function withoutPasswords(text: string): string {
  return text.replace(/:\/\/[^/\s]*@/g, "://");
}

export function lineOf(text: string | undefined, length: number): string | null {
  return shorten(plainLine(text ?? "", "unknown"), length) || null;
}

import { decodeHTML } from "entities";
import { linkKey, withoutTracking } from "@/lib/feeds/links";

// The cleaner writes one canonical form, in which links are closed, never nest, and quote their addresses.
const LINK = /<a\b[^>]* href="(https?:\/\/[^"]*)"[^>]*>(.*?)<\/a>/gs;
const MAX_LINKS = 200;
const MAX_KEY_BYTES = 600;
const MAX_LABEL = 120;

/** How many other posts a link is looked for in, and how many of them having it make it a footer's. */
export const NEIGHBOURS = 4;
const FOOTER_REPEATS = 3;

export interface Link {
  key: string;
  url: string;
  label: string;
  /** The body from this link on. */
  rest: string;
}

/** A body's links by key, each address once. A link with no words, such as one round a picture, is left out. */
export function linksIn(html: string): Map<string, Link> {
  const links = new Map<string, Link>();
  for (const { 1: href = "", 2: inner = "", index } of html.matchAll(LINK)) {
    const url = withoutTracking(decodeHTML(href)).replace(/#(?![!/]).*/s, "");
    const key = linkKey(url);
    const words = decodeHTML(inner.replace(/<[^>]*>/g, ""))
      .replace(/\s+/g, " ")
      .trim();
    if (!words || links.has(key) || Buffer.byteLength(key) > MAX_KEY_BYTES) continue;
    links.set(key, { key, url, label: words.length > MAX_LABEL ? "" : words, rest: html.slice(index) });
    if (links.size === MAX_LINKS) break;
  }
  return links;
}

/** `neighbours` are the links of the blog's nearest other posts. Where there is but one, the two must also end alike. */
export function isFooter({ key, rest }: Link, neighbours: Map<string, Link>[]): boolean {
  const repeats = neighbours.flatMap((links) => links.get(key) ?? []);
  if (neighbours.length === 1) return repeats[0]?.rest === rest;
  return repeats.length >= FOOTER_REPEATS || (repeats.length > 0 && repeats.length === neighbours.length);
}

export interface Site {
  blogId: number;
  /** As `linkKey` spells it. */
  key: string;
}

export function hostOf(key: string): string {
  return key.replace(/[/?#].*/s, "");
}

/** `sites` are the members' on the link's host. Where several share one, the longest address that fits decides. */
export function leadsToOwnSite(key: string, blogId: number, sites: Site[]): boolean {
  if (sites.length > 0 && sites.every((site) => site.blogId === blogId)) return true;
  const fitting = sites.filter((site) => key.startsWith(site.key) && /^$|^[/?#]/.test(key.slice(site.key.length)));
  const longest = Math.max(...fitting.map((site) => site.key.length));
  return fitting.some((site) => site.key.length === longest && site.blogId === blogId);
}

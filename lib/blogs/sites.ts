import { getDomain } from "tldts";
import type { Trait } from "@/lib/audit/marks";
import { percentDecoded } from "@/lib/feeds/links";
import { feedKey } from "./addresses";

// Hosts where each member has a folder, and domains where each has a subdomain, that the public suffix list lacks.
const SHARED_HOSTS = new Set(
  `medium.com dev.to write.as paper.wf github.com gitlab.com codeberg.org youtube.com reddit.com note.com qiita.com
  zenn.dev velog.io habr.com buttondown.com buttondown.email world.hey.com feeds.feedburner.com feeds2.feedburner.com
  feedpress.me sites.google.com cnblogs.com blog.csdn.net blog.naver.com ameblo.jp teletype.in`.split(/\s+/),
);
const SHARED_DOMAINS = new Set(
  `wordpress.com substack.com tumblr.com livejournal.com dreamwidth.org ghost.io micro.blog hashnode.dev bearblog.dev
  neocities.org medium.com typepad.com weebly.com squarespace.com tistory.com mataroa.blog beehiiv.com`.split(/\s+/),
);
const NOT_A_MEMBER = /^(feeds?|rss\d*|atom|users?|u|c|r|channel|view|site)$/;

/** An address as its host and folders, without what does not tell two sites apart. */
export function placeOf(url: string): { host: string; folders: string[] } {
  const { hostname, port, pathname } = new URL(url);
  const host = hostname.replace(/^www\.|\.+$/g, "") + (port && `:${port}`);
  const folders = percentDecoded(pathname).toLowerCase().split("/").filter(Boolean);
  return { host, folders: SHARED_HOSTS.has(host) ? folders.filter((folder) => !NOT_A_MEMBER.test(folder)) : folders };
}

/** A blog's home as host and folders. On a shared host, the root is nobody's, and the feed's address names the member. */
export function siteOf(feedUrl: string, homeUrl: string): string[] {
  const { host, folders } = placeOf(homeUrl);
  if (folders.length > 0) return [host, ...folders];
  const feed = placeOf(feedUrl);
  const [member = ""] = feed.folders;
  const isShared = SHARED_HOSTS.has(host) || (feed.host === host && /^[~@]/.test(member));
  return isShared ? [host, member || new URL(feedUrl).search] : [host];
}

function ownDomain(homeUrl: string): Trait[] {
  const domain = getDomain(homeUrl, { allowPrivateDomains: true });
  return domain && !SHARED_DOMAINS.has(domain) && !SHARED_HOSTS.has(domain) ? [{ kind: "domain", value: domain }] : [];
}

/** What a decision on a blog is remembered by. A blog in a folder says nothing of the rest of its domain. */
export function traitsToRemember(feedUrl: string, homeUrl: string): Trait[] {
  const site = siteOf(feedUrl, homeUrl);
  return [
    { kind: "feed", value: feedKey(feedUrl) },
    { kind: "site", value: site.join("/") },
    ...(site.length === 1 ? ownDomain(homeUrl) : []),
  ];
}

/** The feed, and every site that it or its home lies in. */
export function traitsToLookFor(feedUrl: string, homeUrls: string[]): Trait[] {
  const { host, folders } = placeOf(feedUrl);
  const sites = [[host, ...folders], ...homeUrls.map((homeUrl) => siteOf(feedUrl, homeUrl))];
  return [
    { kind: "feed", value: feedKey(feedUrl) },
    ...sites.flatMap((site) =>
      site.map((_, end): Trait => ({ kind: "site", value: site.slice(0, end + 1).join("/") })),
    ),
    ...[feedUrl, ...homeUrls].flatMap(ownDomain),
  ];
}

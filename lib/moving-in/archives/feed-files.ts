import { readFile } from "node:fs/promises";
import { basename } from "node:path";
import { inEnglish } from "@/lib/base/messages/translator";
import type { DraftEntry, DraftFeed } from "@/lib/feeds/normalise/draft";
import { creditSources } from "@/lib/feeds/normalise/upstream";
import { readDraft } from "@/lib/feeds/read-feed";
import { Unreadable } from "@/lib/feeds/unreadable";
import { filesIn } from "../source-files";
import type { Member, Members } from "./members";
import type { Archive, ArchivedPost, Unread } from "./types";

/** A saved feed has no address until its blog is known. */
const NOWHERE = "https://archive.invalid/";

export async function readFeedFile(file: string, url = NOWHERE): Promise<DraftFeed | Unread> {
  try {
    return (await readDraft({ bytes: await readFile(file), url }, new Set())).draft;
  } catch (error) {
    if (error instanceof Unreadable) return { entry: basename(file), reason: inEnglish(error.wording) };
    return { entry: basename(file), reason: error instanceof Error ? error.message : String(error) };
  }
}

/** Makes an entry of a planet's own files a post of its member, which needs no credit as its own source. */
export function asOwnPost(draft: DraftEntry, member: Member | null): DraftEntry {
  const here = (url: string): string =>
    member && url.startsWith(NOWHERE) ? new URL(url.slice(NOWHERE.length - 1), member.feedUrl).href : url;
  return {
    ...draft,
    source: null,
    url: draft.url && here(draft.url),
    attachments: draft.attachments.map((attachment) => ({ ...attachment, url: here(attachment.url) })),
    original: { ...draft.original, base: here(draft.original.base) },
  };
}

function memberOfFeed({ ownUrls, siteUrl, title, entries }: DraftFeed, members: Members): Member | null {
  const named =
    members.withFeed(...ownUrls, ...ownUrls.map((url) => url.replace(/\?.*/, ""))) ?? members.withSite(siteUrl);
  if (named || entries.some((entry) => entry?.source)) return named;
  const pages = entries.flatMap((entry) => entry?.url ?? []);
  // Many blogs are called "Blog", so a title counts only for a member that is on the same host or has no known site.
  const titled = members.withName(title);
  const isPlausible = !titled?.siteUrl || !siteUrl || new URL(titled.siteUrl).hostname === new URL(siteUrl).hostname;
  return members.withPages(pages) ?? (isPlausible ? titled : null);
}

/** A planet's own feed says of each post whose it is. */
function postOfPlanet(draft: DraftEntry, members: Members, fallback: string): ArchivedPost {
  const { subscription, source } = draft;
  const member =
    members.withFeed(subscription?.fetchedFrom, subscription?.selfUrl) ??
    members.withName(source?.name) ??
    members.withSite(source?.url);
  return { member, blog: source?.name ?? fallback, draft: asOwnPost(draft, member) };
}

async function postsInFile(file: string, members: Members, chosen: Member | null): Promise<(ArchivedPost | Unread)[]> {
  const first = await readFeedFile(file, chosen?.feedUrl);
  if ("reason" in first) return [first];
  const member = chosen ?? memberOfFeed(first, members);
  // Relative addresses are resolved against the blog's feed.
  const feed = member && !chosen ? await readFeedFile(file, member.feedUrl) : first;
  if ("reason" in feed) return [feed];
  const entry = basename(file);
  const found = creditSources(feed).map((draft): ArchivedPost | Unread => {
    if (!draft) return { entry, reason: "One of its items is not an entry." };
    return member ? { member, blog: member.name, draft } : postOfPlanet(draft, members, entry);
  });
  return feed.complete ? found : [...found, { entry, reason: "The file breaks off. Its whole entries were read." }];
}

export async function countFiles(files: AsyncIterable<string>): Promise<number> {
  let count = 0;
  for await (const _ of files) count += 1;
  return count;
}

/** A feed, or a folder of them at any depth. All of them belong to `chosen`, if that is given. */
export async function openFeedFiles(path: string, chosen: Member | null): Promise<Archive> {
  return {
    kind: "feed files",
    size: await countFiles(filesIn(path, { deep: true })),
    async *read(members) {
      for await (const file of filesIn(path, { deep: true })) yield postsInFile(file, members, chosen);
    },
  };
}

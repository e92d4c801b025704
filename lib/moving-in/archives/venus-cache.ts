import { existsSync } from "node:fs";
import { readFile, stat } from "node:fs/promises";
import { basename, join } from "node:path";
import { decode } from "@/lib/feeds/decode";
import type { DraftEntry } from "@/lib/feeds/normalise/draft";
import { plainLine } from "@/lib/feeds/normalise/titles";
import { filesIn, openingOf, statOf } from "../source-files";
import { asOwnPost, countFiles, readFeedFile } from "./feed-files";
import type { Member, Members } from "./members";
import type { Archive, ArchivedPost, Unread } from "./types";

const FILES_TO_TRY = 20;

/** A cache holds one bare Atom entry in each file. */
export async function isVenusCache(path: string): Promise<boolean> {
  if (!existsSync(path) || !(await statOf(path)).isDirectory()) return false;
  let tried = 0;
  for await (const file of filesIn(path)) {
    const root = /<(?![?!])([\w:]+)/.exec(decode(await openingOf(file).catch(() => Buffer.alloc(0))).text)?.[1];
    if (root === "entry") return true;
    tried += 1;
    if (tried === FILES_TO_TRY) break;
  }
  return existsSync(join(path, "blacklist")) || (tried === 0 && existsSync(join(path, "sources")));
}

async function* filesOf(folder: string): AsyncGenerator<string> {
  if (existsSync(folder)) yield* filesIn(folder);
}

/** A file in sources/ is named after the address in config.ini, which an entry does not always give. */
async function membersByOldName(cache: string, members: Members): Promise<Map<string, Member | null>> {
  const byName = new Map<string, Member | null>();
  for await (const file of filesOf(join(cache, "sources"))) {
    const text = await readFile(file, "utf8").catch(() => "");
    const name = plainLine(/<planet:name>([^<]*)/.exec(text)?.[1] ?? "", "unknown");
    if (name) byName.set(name, byName.has(name) ? null : members.withVenusFile(basename(file)));
  }
  return byName;
}

/** What Venus itself noted comes first, since a feed can give any address as its own. */
function memberOf(
  { subscription, source }: DraftEntry,
  members: Members,
  byOldName: Map<string, Member | null>,
): Member | null {
  return (
    members.withFeed(subscription?.fetchedFrom) ??
    byOldName.get(subscription?.name ?? "") ??
    members.withFeed(subscription?.selfUrl) ??
    members.withName(source?.name)
  );
}

export async function openVenusCache(cache: string): Promise<Archive> {
  const blacklist = join(cache, "blacklist");
  return {
    kind: "Planet Venus cache",
    size: (await countFiles(filesOf(cache))) + (await countFiles(filesOf(blacklist))),
    async *read(members) {
      const byOldName = await membersByOldName(cache, members);

      async function postsIn(file: string, hidden: boolean): Promise<(ArchivedPost | Unread)[]> {
        const feed = await readFeedFile(file);
        if ("reason" in feed) return [feed];
        const drafts = feed.entries.filter((draft) => draft !== null);
        if (drafts.length === 0) return [{ entry: basename(file), reason: "The file holds no post." }];
        // Venus sets a file's time to its post's date. A copy may have lost that, so it is the last resort.
        const isUndated = drafts.some(({ dates }) => dates.length === 0);
        const fileTime = isUndated ? [(await stat(file)).mtime.toISOString()] : [];
        return drafts.map((draft) => {
          const member = memberOf(draft, members, byOldName);
          const blog = draft.source?.name ?? draft.subscription?.selfUrl ?? basename(file);
          return { member, blog, hidden, draft: { ...asOwnPost(draft, member), dates: [...draft.dates, ...fileTime] } };
        });
      }

      // Hidden posts come first, so that none shows for a moment under another name.
      for await (const file of filesOf(blacklist))
        yield existsSync(join(cache, basename(file))) ? [] : postsIn(file, true);
      for await (const file of filesOf(cache)) yield postsIn(file, existsSync(join(blacklist, basename(file))));
    },
  };
}

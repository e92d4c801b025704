import { join } from "node:path";
import { Refusal } from "@/lib/base/refusal";
import { isDrupalExport } from "../list-file";
import { isSqlite } from "../pluto-file";
import { filesIn, openingOf, statOf } from "../source-files";
import { openDrupalPosts } from "./drupal-posts";
import { openFeedFiles } from "./feed-files";
import type { Member } from "./members";
import { openPlutoPosts } from "./pluto-posts";
import type { Archive } from "./types";
import { isVenusCache, openVenusCache } from "./venus-cache";

const FILES_TO_TRY = 50;

async function openByContent(path: string): Promise<Archive | null> {
  // People often name the planet's own folder, and not the cache in it.
  for (const cache of [path, join(path, "cache")]) if (await isVenusCache(cache)) return openVenusCache(cache);
  let tried = 0;
  for await (const file of filesIn(path)) {
    const opening = await openingOf(file).catch(() => null);
    if (opening && isSqlite(opening)) return openPlutoPosts(file);
    if (opening && (await isDrupalExport(file))) return openDrupalPosts(path);
    tried += 1;
    if (tried === FILES_TO_TRY) break;
  }
  return null;
}

/** Recognises what kind of archive a file or folder is. `blog` says whose some feed files are. */
export async function openArchive(path: string, blog: Member | null): Promise<Archive> {
  await statOf(path);
  const archive = await openByContent(path);
  if (!archive || !blog) return archive ?? openFeedFiles(path, blog);
  archive.close?.();
  // Only an operator reads this.
  throw new Refusal(`--blog is for feed files. This ${archive.kind} says itself whose each post is, so leave it out.`);
}

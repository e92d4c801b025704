import { eq } from "drizzle-orm";
import type { Database } from "@/db/client";
import { type Blog, blogs } from "@/db/schema";
import { feedColumns } from "@/lib/blogs/addresses";

// One sighting may be a server's passing mistake.
const SIGHTINGS_TO_ADOPT = 3;

/** Counts a permanent redirect, and takes its target as the feed's address once it has held. */
export async function followMove(tx: Database, blog: Blog, movedTo: string | null, now: Date): Promise<Partial<Blog>> {
  const settled = { redirectUrl: null, redirectSightings: 0 };
  if (!movedTo || movedTo === blog.feedUrl) return settled;
  const sightings = movedTo === blog.redirectUrl ? blog.redirectSightings + 1 : 1;
  const watching = { redirectUrl: movedTo, redirectSightings: sightings };
  if (sightings < SIGHTINGS_TO_ADOPT || blog.flagReason) return watching;

  const moved = feedColumns(movedTo, blog);
  const [holder] = await tx.select({ id: blogs.id }).from(blogs).where(eq(blogs.feedKey, moved.feedKey));
  return holder && holder.id !== blog.id ? watching : { ...settled, ...moved, movedAt: now };
}

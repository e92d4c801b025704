import { createHash } from "node:crypto";
import { sql } from "drizzle-orm";
import { db, only } from "@/db/client";
import { feedVersions } from "@/db/schema";
import { undefinedIfDiskFull } from "@/lib/base/disk";

interface Document {
  body: string;
  type: string;
  /** The name under which to remember when the document last changed. Without one, it has only an ETag. */
  datedAs?: string;
  personal?: boolean;
}

/** The newest post's date would not do: a post that is hidden, or that arrives late, changes a feed too. */
async function modifiedAt(path: string, etag: string): Promise<Date> {
  const now = sql`date_trunc('second', now())`;
  const { etag: knownEtag, modifiedAt: known } = feedVersions;
  const later = sql`case when ${knownEtag} = ${etag} then ${known} else greatest(${now}, ${known} + interval '1 second') end`;
  const rows = await db()
    .insert(feedVersions)
    .values({ path, etag, modifiedAt: now })
    .onConflictDoUpdate({ target: feedVersions.path, set: { etag, modifiedAt: later } })
    .returning();
  return only(rows).modifiedAt;
}

function isUnchanged({ headers }: Request, etag: string, lastModified: Date | undefined): boolean {
  const known = headers.get("if-none-match");
  if (known !== null) return known.split(",").some((tag) => ["*", etag].includes(tag.trim().replace(/^W\//, "")));
  return lastModified !== undefined && lastModified.getTime() <= Date.parse(headers.get("if-modified-since") ?? "");
}

/** Answers a conditional request with 304 when it can. */
export async function respondWith(request: Request, { body, type, datedAs, personal }: Document): Promise<Response> {
  const etag = `"${createHash("sha256").update(body).digest("base64url").slice(0, 27)}"`;
  const lastModified = datedAs ? await modifiedAt(datedAs, etag).catch(undefinedIfDiskFull) : undefined;
  const headers = {
    etag,
    "cache-control": personal ? "private, no-cache" : "public, no-cache",
    ...(lastModified && { "last-modified": lastModified.toUTCString() }),
  };
  if (isUnchanged(request, etag, lastModified)) return new Response(null, { status: 304, headers });
  return new Response(body, { headers: { ...headers, "content-type": `${type}; charset=utf-8` } });
}

export function noSuchFeed(): Response {
  return new Response("There is no such feed. The planet’s feeds are listed at /about.\n", { status: 404 });
}

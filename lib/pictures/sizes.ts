import { hash } from "node:crypto";
import { db } from "@/db/client";
import { isAnyOf } from "@/db/params";
import { pictureSizes } from "@/db/schema";

export interface Size {
  width: number;
  height: number;
}

/** By each picture's own address. */
export type KnownSizes = ReadonlyMap<string, Size>;

function hashOf(url: string): string {
  return hash("sha256", url, "base64url").slice(0, 22);
}

export async function rememberSize(url: string, { width, height }: Size): Promise<void> {
  await db()
    .insert(pictureSizes)
    .values({ urlHash: hashOf(url), width, height })
    .onConflictDoUpdate({ target: pictureSizes.urlHash, set: { width, height } });
}

/** The sizes of those pictures that the proxy has resized before. */
export async function loadSizes(urls: string[]): Promise<KnownSizes> {
  if (urls.length === 0) return new Map();
  const urlOf = new Map(urls.map((url) => [hashOf(url), url]));
  const rows = await db()
    .select()
    .from(pictureSizes)
    .where(isAnyOf(pictureSizes.urlHash, [...urlOf.keys()]));
  return new Map(rows.map(({ urlHash, ...size }) => [urlOf.get(urlHash) ?? "", size]));
}

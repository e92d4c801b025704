import { spawn } from "node:child_process";
import { once } from "node:events";
import { get } from "node:http";
import { buffer } from "node:stream/consumers";
import { gunzipSync } from "node:zlib";
import pLimit from "p-limit";
import { freePort } from "@/lib/base/ports";

export interface Farm {
  opml: string;
  feedUrls: string[];
  posts: number;
  /** Counts since the last call. */
  takeStats(): Promise<{ requests: number; notModified: number; mostOpenOnOneHost: number }>;
  stop(): void;
}

export async function startFarm(blogs: number, postsEach: number): Promise<Farm> {
  const port = await freePort();
  const flags = Object.entries({ blogs, posts: postsEach, port }).map(([name, value]) => `--${name}=${value}`);
  const farm = spawn(process.execPath, ["--max-old-space-size=4096", "bench/feed-farm.mjs", ...flags], {
    stdio: ["ignore", "pipe", "inherit"],
  });
  await once(farm.stdout, "data");
  const opml = await (await fetch(`http://127.0.0.1:${port}/opml`)).text();
  return {
    opml,
    feedUrls: Array.from(opml.matchAll(/xmlUrl="([^"]+)"/g), ([, url = ""]) => url),
    posts: blogs * postsEach,
    takeStats: async () => (await fetch(`http://127.0.0.1:${port}/stats?reset`)).json(),
    stop: () => farm.kill(),
  };
}

/** Fetches and unpacks every feed and does nothing with it: all hosts at once, two requests to each. */
export async function downloadAll({ feedUrls }: Farm): Promise<void> {
  const turns = new Map(feedUrls.map((url) => [new URL(url).host, pLimit(2)]));
  const download = (url: string): Promise<Buffer> =>
    new Promise((resolve, reject) => {
      get(url, { headers: { "accept-encoding": "gzip" } }, (answer) => resolve(buffer(answer).then(gunzipSync))).on(
        "error",
        reject,
      );
    });
  await Promise.all(feedUrls.map((url) => turns.get(new URL(url).host)?.(download, url)));
}

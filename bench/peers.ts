import { spawn } from "node:child_process";
import { once } from "node:events";
import { chmodSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { request } from "undici";
import { freePort } from "@/lib/base/ports";
import type { Farm } from "./farm";
import { load, run, seconds } from "./measure";

async function inScratchFolder<Result>(work: (folder: string) => Promise<Result>): Promise<Result> {
  const folder = mkdtempSync(join(tmpdir(), "orrery-peer-"));
  chmodSync(folder, 0o755);
  return work(folder).finally(() => rmSync(folder, { recursive: true, force: true }));
}

export async function requirePeers(): Promise<void> {
  for (const program of ["newsboat", "nginx", "wrk"]) {
    await run("which", [program]).catch(() => {
      console.error(`${program} is not on PATH. On Debian: apt-get install newsboat nginx-light wrk`);
      process.exit(1);
    });
  }
}

/** Seconds for newsboat's first refresh. */
export function timeNewsboat(farm: Farm): Promise<number> {
  return inScratchFolder(async (cwd) => {
    writeFileSync(join(cwd, "urls"), farm.feedUrls.join("\n"));
    writeFileSync(join(cwd, "config"), "reload-threads 64\n");
    const newsboat = (command: string): Promise<{ stdout: string }> =>
      run("newsboat", ["-u", "urls", "-C", "config", "-c", "cache.db", "-x", command], {
        cwd,
        env: { PATH: process.env.PATH, HOME: cwd, LANG: "C.UTF-8", NODE_ENV: "production" },
      });
    const time = await seconds(() => newsboat("reload"));
    const { stdout } = await newsboat("print-unread");
    if (Number.parseInt(stdout, 10) !== farm.posts) throw new Error(`newsboat did not store every post: ${stdout}`);
    return time;
  });
}

/** Requests a second when nginx serves, from a file, the very bytes that `url` answers. */
export function nginxRate(url: string, duration: number): Promise<number> {
  return inScratchFolder(async (folder) => {
    const answer = await request(url, { headers: { "accept-encoding": "br" } });
    writeFileSync(join(folder, "page"), Buffer.from(await answer.body.arrayBuffer()));
    const port = await freePort();
    const temporary = ["client_body", "proxy", "fastcgi", "uwsgi", "scgi"]
      .map((name) => `${name}_temp_path ${folder};`)
      .join(" ");
    writeFileSync(
      join(folder, "nginx.conf"),
      `daemon off; worker_processes auto; pid ${folder}/pid; events {}
      http { access_log off; sendfile on; tcp_nopush on; keepalive_requests 10000000; ${temporary}
        server { listen 127.0.0.1:${port}; root ${folder}; add_header Content-Encoding br; } }`,
    );
    const nginx = spawn("nginx", ["-e", join(folder, "errors"), "-c", join(folder, "nginx.conf")], {
      stdio: "inherit",
    });
    try {
      await sleep(500);
      return (await load(`http://127.0.0.1:${port}/page`, duration)).perSecond;
    } finally {
      nginx.kill();
      await once(nginx, "exit");
    }
  });
}

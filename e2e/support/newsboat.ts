import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdtempSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { promisify } from "node:util";
import { expect } from "@playwright/test";
import type { Planet } from "./planet";

export const NEWSBOAT = process.env.PATH.split(delimiter)
  .map((folder) => join(folder, "newsboat"))
  .find(existsSync);

const FILES = ["-C", "config", "-u", "urls", "-c", "cache.db"];

/** The real newsboat, signed in to a planet. Its files go when the planet's do. */
export class Newsboat {
  private readonly options: { cwd: string; env: NodeJS.ProcessEnv };

  constructor(planet: Planet, email: string, token: string) {
    const cwd = mkdtempSync(join(planet.folder, "newsboat-"));
    this.options = {
      cwd,
      env: { NODE_ENV: "test", PATH: process.env.PATH, HOME: cwd, TERM: "xterm", LANG: "C.UTF-8" },
    };
    // With special feeds on, newsboat would ask feedhq.org for them.
    const config = `urls-source "feedhq"
      feedhq-url "${planet.origin}"
      feedhq-login "${email}"
      feedhq-password "${token}"
      feedhq-show-special-feeds "no"
      feedhq-flag-star "s"
      feedhq-min-items 100
      goto-first-unread "no"`;
    writeFileSync(join(cwd, "config"), `${config}\n`);
    writeFileSync(join(cwd, "urls"), "");
  }

  /** With a token that `orrery user token` makes for this account. */
  static async signIn(planet: Planet, email: string) {
    return new Newsboat(planet, email, (await planet.run(["user", "token", email, "--name", "newsboat"])).trim());
  }

  /** Fetches every feed, and says how many posts newsboat then has as unread. */
  async sync() {
    const { stdout } = await promisify(execFile)(NEWSBOAT, [...FILES, "-x", "reload", "print-unread"], this.options);
    return Number(/(\d+) unread/.exec(stdout)[1]);
  }

  /** Opens newsboat on a terminal, types each key once the screen shows the text before it, and quits. */
  private async type(steps: [shown: string, keys: string][]) {
    const command = `stty rows 40 cols 160; exec ${NEWSBOAT} ${FILES.join(" ")}`;
    const child = spawn("script", ["-qec", command, "/dev/null"], this.options);
    const closed = once(child, "close");
    let screen = "";
    child.stdout.setEncoding("utf8").on("data", (text) => (screen += text));
    try {
      for (const [shown, keys] of steps) {
        await expect.poll(() => screen, { timeout: 20_000 }).toContain(shown);
        screen = "";
        child.stdin.write(keys);
      }
      await expect.poll(() => child.exitCode, { timeout: 20_000 }).toBe(0);
    } finally {
      child.kill();
      await closed;
    }
  }

  /** Types `keys` on the newest post of the first blog by name. */
  private onFirstPost(keys: string) {
    return this.type([
      ["Your feeds", "\r"],
      ["Articles in feed", `${keys}Q`],
    ]);
  }

  /** Marks the newest post of the first blog read, or unread if it was read. Call `sync` first. */
  toggleRead() {
    return this.onFirstPost("N");
  }

  /** Stars the same post. */
  star() {
    return this.onFirstPost("\x05s\r");
  }

  /** Marks all of the first blog's posts read. */
  markFeedRead() {
    return this.type([["Your feeds", "AQ"]]);
  }
}

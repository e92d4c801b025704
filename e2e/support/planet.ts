import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import postgres, { type Sql } from "postgres";
import { packageRoot } from "@/lib/base/package-root";
import { freePort } from "@/lib/base/ports";

export type Settings = Record<string, string>;

/** A running program, with all that it has printed. */
export class Program {
  stdout = "";
  stderr = "";
  readonly ended: Promise<number | null>;

  constructor(readonly child: ChildProcess) {
    child.stdout?.setEncoding("utf8").on("data", (text) => (this.stdout += text));
    child.stderr?.setEncoding("utf8").on("data", (text) => (this.stderr += text));
    this.ended = once(child, "close").then(([code]) => code);
  }

  get running() {
    return this.child.exitCode === null && this.child.signalCode === null;
  }

  /** Resolves once the program and the children that share its output have ended. */
  stop(signal: NodeJS.Signals = "SIGTERM") {
    this.child.kill(signal);
    return this.ended;
  }
}

/** A real planet, from the production build, on throwaway data. It fetches from loopback alone. */
export class Planet {
  readonly folder = mkdtempSync(join(tmpdir(), "orrery-test-"));
  readonly env: Settings;
  readonly origin: string;
  /** The `orrery` that is run. */
  command = join(packageRoot(), "bin", "orrery.js");
  site!: Program;
  private readonly programs: Program[] = [];
  private client?: Sql;

  private constructor(port: number, settings: Settings) {
    this.origin = `http://127.0.0.1:${port}`;
    this.env = {
      PATH: process.env.PATH ?? "",
      PORT: String(port),
      ORRERY_DATA_DIR: join(this.folder, "data"),
      ORRERY_OFFLINE: "on",
      ORRERY_DECISION_MAIL_SECONDS: "0",
      ORRERY_ALLOW_NETWORKS: "127.0.0.0/8",
      ...settings,
    };
  }

  /** Not yet started. */
  static async create(settings: Settings = {}) {
    return new Planet(await freePort(), settings);
  }

  /** Starts a Node script with the planet's settings. It is stopped with the planet. */
  launch(script: string, args: string[], settings: Settings = {}) {
    const child = spawn(process.execPath, [script, ...args], {
      cwd: this.folder,
      env: { NODE_ENV: "production", ...this.env, ...settings },
    });
    const program = new Program(child);
    this.programs.push(program);
    return program;
  }

  /** Starts an `orrery` command without waiting for it. */
  spawn(args: string[], settings: Settings = {}) {
    return this.launch(this.command, args, settings);
  }

  async start(...args: string[]) {
    this.site = this.spawn(["start", ...args]);
    await this.untilHealthy();
    return this;
  }

  async untilHealthy() {
    const healthy = () =>
      fetch(`${this.origin}/api/health`).then(
        (response) => response.ok,
        () => false,
      );
    while (!(await healthy())) {
      if (!this.site.running) throw new Error(`The planet did not start:\n${this.output}`);
      await sleep(50);
    }
  }

  /** What the site has printed, the first admin's link included. */
  get output() {
    return this.site ? this.site.stdout + this.site.stderr : "";
  }

  /** Runs a command to its end, whatever that is. */
  async attempt(args: string[], { input = "", settings = {} } = {}) {
    const program = this.spawn(args, settings);
    program.child.stdin?.on("error", () => {}).end(input);
    return { code: await program.ended, stdout: program.stdout, stderr: program.stderr };
  }

  /** Runs a command that must succeed, and gives its standard output. */
  async run(args: string[], input = "") {
    const { code, stdout, stderr } = await this.attempt(args, { input });
    if (code !== 0) throw new Error(`orrery ${args.join(" ")} exited with ${code}:\n${stderr}`);
    return stdout;
  }

  /** Adds feeds as members, without fetching them. */
  async importFeeds(feeds: { name: string; url: string }[]) {
    const outlines = feeds.map(({ name, url }) => `<outline type="rss" text="${name}" xmlUrl="${url}"/>`);
    writeFileSync(join(this.folder, "blogs.opml"), `<opml version="2.0"><body>${outlines.join("")}</body></opml>`);
    await this.run(["import", "blogs.opml"]);
  }

  private clusterFile(name: string) {
    return join(this.env.ORRERY_DATA_DIR || join(this.folder, "orrery-data"), "postgres", name);
  }

  /** The embedded PostgreSQL's process, if it runs. */
  get postmaster() {
    const file = this.clusterFile("postmaster.pid");
    if (!existsSync(file)) return null;
    const [pid = Number.NaN, , , port] = readFileSync(file, "utf8").split("\n").map(Number);
    return { pid, port };
  }

  get databaseUrl() {
    if (this.env.DATABASE_URL) return this.env.DATABASE_URL;
    const password = readFileSync(this.clusterFile("orrery-password"), "utf8");
    return `postgres://orrery:${password}@127.0.0.1:${this.postmaster?.port}/postgres`;
  }

  /** The planet's database, as a postgres.js client. */
  get sql() {
    this.client ??= postgres(this.databaseUrl, { max: 2, onnotice: () => {}, backoff: () => 0.1 });
    return this.client;
  }

  /** Stops everything and deletes the data. */
  async dispose() {
    await this.client?.end({ timeout: 0 });
    await Promise.all(this.programs.map((program) => program.stop()));
    // A test may have killed the planet and left its database running.
    const left = this.postmaster;
    if (left) process.kill(left.pid, "SIGQUIT");
    rmSync(this.folder, { recursive: true, force: true, maxRetries: 5 });
  }
}

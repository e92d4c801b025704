import { type ChildProcess, spawn, spawnSync } from "node:child_process";
import { randomBytes } from "node:crypto";
import { once } from "node:events";
import * as fs from "node:fs";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { Refusal } from "@/lib/base/refusal";
import { type Account, programFolder } from "./programs";

const NOBODY = 65534;
// lower() and ilike fold non-ASCII letters by this locale, whose name differs between systems.
const UTF8_LOCALES = ["C.UTF-8", "en_US.UTF-8"];

/** PostgreSQL's files inside the data folder. */
export interface Cluster {
  folder: string;
  /** The version of PostgreSQL that the files belong to. */
  major: number;
  logFile: string;
  password: string;
  account: Account;
}

function accountFor(folder: string): Account {
  if (process.getuid?.() !== 0) return {};
  const owner = fs.statSync(folder, { throwIfNoEntry: false });
  if (owner && owner.uid !== 0) return { uid: owner.uid, gid: owner.gid };
  // A copy made by root belongs to root.
  if (owner) spawnSync("chown", ["-R", `${NOBODY}:${NOBODY}`, folder]);
  return { uid: NOBODY, gid: NOBODY };
}

/** How a program that `launch` started names its folder. Through /proc, it needs no right to the folders above. */
function pathInside(folder: string, account: Account): string {
  return account.uid !== undefined && process.platform === "linux" ? "/proc/self/fd/3" : folder;
}

/** Starts one of PostgreSQL's programs on a folder. With a log file it is a server, and may outlive this process. */
export function launch(
  [program, ...flags]: [string, ...string[]],
  { folder, account }: Pick<Cluster, "folder" | "account">,
  logFile?: number,
): ChildProcess {
  const { PATH, SystemRoot, NODE_ENV } = process.env;
  // The working folder would not do as a handle, since PostgreSQL 15 leaves it and returns by its full path.
  const handle = fs.openSync(folder, "r");
  try {
    return spawn(program, flags, {
      ...account,
      cwd: "/",
      env: { PATH, SystemRoot, NODE_ENV, PGDATA: pathInside(folder, account), LC_ALL: "C", TZ: "UTC" },
      stdio: ["ignore", logFile ?? "ignore", logFile ?? "pipe", handle],
      // So that Ctrl-C reaches Orrery alone and the database stops last.
      detached: logFile !== undefined,
    });
  } finally {
    fs.closeSync(handle);
  }
}

async function runInitdb(draft: string, account: Account, password: string): Promise<void> {
  const files = join(draft, "files");
  fs.mkdirSync(files, { mode: 0o700 });
  fs.writeFileSync(join(draft, "password"), password, { mode: 0o600 });
  if (account.uid !== undefined) spawnSync("chown", ["-R", `${account.uid}:${account.gid}`, draft]);
  const initdb = join(programFolder(account), "initdb");
  const passwordFile = `${pathInside(files, account)}/../password`;
  const flags = [
    "--username=orrery",
    `--pwfile=${passwordFile}`,
    "--auth=scram-sha-256",
    "--encoding=UTF8",
    "--locale=C",
  ];
  let failure = "";
  for (const locale of UTF8_LOCALES) {
    const child = launch([initdb, ...flags, `--lc-ctype=${locale}`], { folder: files, account });
    const [[code], complaint] = await Promise.all([once(child, "close"), child.stderr && text(child.stderr)]);
    if (code === 0) return;
    failure ||= complaint?.trim() || `initdb ended with ${code ?? child.signalCode}`;
  }
  throw new Refusal(`The embedded PostgreSQL could not be set up (${failure}). Mend that, or set DATABASE_URL.`);
}

/** Built aside and then moved into place, so that neither a crash nor a second process meets half of one. */
async function create(folder: string, account: Account): Promise<void> {
  const draft = fs.mkdtempSync(`${folder}-new-`);
  try {
    const password = randomBytes(24).toString("base64url");
    await runInitdb(draft, account, password);
    fs.renameSync(join(draft, "password"), join(draft, "files", "orrery-password"));
    fs.renameSync(join(draft, "files"), folder);
  } catch (error) {
    if (!fs.existsSync(join(folder, "PG_VERSION"))) throw error;
  } finally {
    fs.rmSync(draft, { recursive: true, force: true });
  }
}

/** A folder that this user may not enter counts too, so that opening it says what is wrong. */
export function hasCluster(dataFolder: string): boolean {
  try {
    return fs.readdirSync(join(dataFolder, "postgres")).length > 0;
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "EACCES";
  }
}

export async function openCluster(dataFolder: string): Promise<Cluster> {
  const folder = join(dataFolder, "postgres");
  const account = accountFor(folder);
  if (!fs.existsSync(folder)) await create(folder, account);
  try {
    // PostgreSQL refuses a folder that others can read, as a copied one may be.
    fs.chmodSync(folder, 0o700);
    const password = fs.readFileSync(join(folder, "orrery-password"), "utf8").trim();
    const major = Number.parseInt(fs.readFileSync(join(folder, "PG_VERSION"), "utf8"), 10);
    return { folder, major, account, password, logFile: join(folder, "server.log") };
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    throw new Refusal(`${folder} cannot be used (${code}): run Orrery as its owner, or set ORRERY_DATA_DIR elsewhere.`);
  }
}

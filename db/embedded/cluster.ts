import { execFile, spawnSync } from "node:child_process";
import { randomBytes } from "node:crypto";
import * as fs from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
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

/** How to run one of PostgreSQL's programs on a folder. */
export function launchOptions(folder: string, account: Account): Account & { cwd: string; env: NodeJS.ProcessEnv } {
  // The child enters the folder while it is still root. Through /proc it then needs no right to the folders above.
  const PGDATA = account.uid !== undefined && process.platform === "linux" ? "/proc/self/cwd" : folder;
  const { PATH, SystemRoot, NODE_ENV } = process.env;
  return { ...account, cwd: folder, env: { PATH, SystemRoot, NODE_ENV, PGDATA, LC_ALL: "C", TZ: "UTC" } };
}

async function runInitdb(draft: string, account: Account, password: string): Promise<void> {
  const files = join(draft, "files");
  fs.mkdirSync(files, { mode: 0o700 });
  fs.writeFileSync(join(draft, "password"), password, { mode: 0o600 });
  if (account.uid !== undefined) spawnSync("chown", ["-R", `${account.uid}:${account.gid}`, draft]);
  const initdb = join(programFolder(account), "initdb");
  const flags = ["--username=orrery", "--pwfile=../password", "--auth=scram-sha-256", "--encoding=UTF8", "--locale=C"];
  let failure = "";
  for (const locale of UTF8_LOCALES) {
    try {
      await promisify(execFile)(initdb, [...flags, `--lc-ctype=${locale}`], launchOptions(files, account));
      return;
    } catch (error) {
      const { stderr, message } = error as Error & { stderr?: string };
      failure ||= stderr?.trim() || message;
    }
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

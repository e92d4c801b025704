import { spawnSync } from "node:child_process";
import { existsSync, readdirSync } from "node:fs";
import { delimiter, isAbsolute, join } from "node:path";
import { Refusal } from "@/lib/base/refusal";
import { OLDEST_POSTGRESQL } from "../migrate";
import { bundledFolder } from "./bundled-programs";

const BUNDLED_MAJOR = 17;

/** The user that PostgreSQL runs as. Empty unless Orrery is root, which PostgreSQL refuses to be. */
export interface Account {
  uid?: number;
  gid?: number;
}

/** The major version of the folder's server, or NaN if this account cannot run one there. */
function majorIn(folder: string, account: Account): number {
  const { stdout } = spawnSync(join(folder, "postgres"), ["--version"], { ...account, cwd: "/", encoding: "utf8" });
  return Number(/\(PostgreSQL\) (\d+)/.exec(stdout ?? "")?.[1]);
}

/** The PATH, and then, newest first, the folders where Debian and Red Hat keep the server's programs off it. */
function usualFolders(): string[] {
  const versionsIn = (parent: string, name: RegExp): string[] =>
    (existsSync(parent) ? readdirSync(parent) : [])
      .filter((each) => name.test(each))
      .sort((a, b) => b.localeCompare(a, "en", { numeric: true }))
      .map((each) => join(parent, each, "bin"));
  const path = (process.env.PATH ?? "").split(delimiter);
  return [...path, ...versionsIn("/usr/lib/postgresql", /^\d+$/), ...versionsIn("/usr", /^pgsql-\d+$/)];
}

/**
 * The folder of `initdb` and `postgres` for this account. The machine's own come first, since it keeps them patched.
 * A cluster's files open only with the `major` version that made them. A new one takes any that is recent enough.
 */
export function programFolder(account: Account, major?: number, folders: string[] = usualFolders()): string {
  const fits = (found: number): boolean => (major ? found === major : found >= OLDEST_POSTGRESQL);
  const installed = folders.find(
    (folder) => isAbsolute(folder) && existsSync(join(folder, "initdb")) && fits(majorIn(folder, account)),
  );
  if (installed) return installed;
  if (fits(BUNDLED_MAJOR))
    return bundledFolder((folder) => account.uid === undefined || fits(majorIn(folder, account)));
  throw new Refusal(
    `The data folder was made by PostgreSQL ${major}, which was not found. Install it (Debian: postgresql-${major}; conda-forge: postgresql=${major}) and put its programs on the PATH. To move to another version, then run orrery backup, and orrery restore into a new folder.`,
  );
}

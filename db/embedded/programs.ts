import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { delimiter, isAbsolute, join } from "node:path";
import { bundledFolder } from "./bundled-programs";

// A data folder's files belong to this major version.
const MAJOR = "17";
// Debian and Ubuntu keep the server's programs off the PATH.
const DEBIAN_FOLDER = `/usr/lib/postgresql/${MAJOR}/bin`;

/** The user that PostgreSQL runs as. Empty unless Orrery is root, which PostgreSQL refuses to be. */
export interface Account {
  uid?: number;
  gid?: number;
}

function runsRightVersion(folder: string, account: Account): boolean {
  const { stdout } = spawnSync(join(folder, "postgres"), ["--version"], { ...account, cwd: "/", encoding: "utf8" });
  return /\(PostgreSQL\) (\d+)\./.exec(stdout ?? "")?.[1] === MAJOR;
}

/** The folder of `initdb` and `postgres` for this account. The machine's own come first, since it keeps them patched. */
export function programFolder(account: Account): string {
  const installed = [...(process.env.PATH ?? "").split(delimiter), DEBIAN_FOLDER].find(
    (folder) => isAbsolute(folder) && existsSync(join(folder, "initdb")) && runsRightVersion(folder, account),
  );
  return installed ?? bundledFolder((folder) => account.uid === undefined || runsRightVersion(folder, account));
}

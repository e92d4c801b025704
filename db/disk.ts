import { existsSync } from "node:fs";
import { join } from "node:path";
import { config } from "@/lib/base/config";
import { freeMegabytes, isDiskFull, LOW_MEGABYTES } from "@/lib/base/disk";
import { phrase, type Wording } from "@/lib/base/messages/wording";
import { connection } from "./client";

// An outside server does not tell its free space. This result outgrows its memory, so the server writes a temporary file.
const WRITE_A_FILE = "set local work_mem = '64kB'; select count(*) from generate_series(1, 5000)";

/** Says so if the database's disk is full. It works while the embedded server is down, too. */
export async function diskProblem(): Promise<Wording | null> {
  const folder = join(config().ORRERY_DATA_DIR, "postgres");
  const isEmbedded = connection().route.address.host === "127.0.0.1" && existsSync(folder);
  if (isEmbedded && freeMegabytes(folder) < LOW_MEGABYTES) {
    return phrase("admin.dataDiskFull", { megabytes: LOW_MEGABYTES });
  }
  return connection()
    .client.unsafe(WRITE_A_FILE)
    .then(
      () => null,
      (error) => (isDiskFull(error) ? phrase("admin.databaseDiskFull") : null),
    );
}

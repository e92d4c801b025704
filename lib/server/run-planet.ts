import { connection } from "@/db/client";
import { describeServer } from "@/db/describe";
import { openDatabase } from "@/db/open";
import { config } from "@/lib/base/config";
import { prepareDataFolder } from "@/lib/base/data-folder";
import { whenAborted } from "@/lib/base/signals";
import { greet } from "@/lib/web/greeting";
import { closeServer, listen } from "./front/listen";
import { siteHandler } from "./front/site";
import { startRenderer } from "./renderer";
import { startWorkerProcess } from "./worker-process";

/** Starts each part of a planet in turn, and when the signal fires stops them in reverse. */
export async function runPlanet({ worker, dev }: { worker: boolean; dev: boolean }, stop: AbortSignal): Promise<void> {
  // The port comes first, since it is the quickest thing to find wrong.
  const { server, open } = await listen();
  const undo: (() => Promise<unknown>)[] = [];
  try {
    prepareDataFolder(config().ORRERY_DATA_DIR);
    undo.push(await openDatabase({ asPlanet: true }));
    if (worker) undo.push(startWorkerProcess(connection().url));
    const renderer = await startRenderer(dev ? server : undefined);
    undo.push(renderer.stop);
    const handler = await siteHandler(renderer.port, { cache: !dev });
    await greet();
    console.log(await describeServer());
    open(handler);
    await Promise.race([whenAborted(stop), renderer.failure]);
  } finally {
    await closeServer(server);
    for (const step of undo.reverse()) await step();
  }
}

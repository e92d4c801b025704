import { setFlagsFromString } from "node:v8";
import { connection } from "@/db/client";
import { openDatabase } from "@/db/open";
import { config } from "@/lib/base/config";
import { prepareDataFolder } from "@/lib/base/data-folder";
import { whenAborted } from "@/lib/base/signals";
import { greet } from "@/lib/web/greeting";
import { closeServer, listen } from "./front/listen";
import { RendererPool } from "./front/renderer-pool";
import { siteHandler } from "./front/site";
import { startRenderer, startSpareRenderer } from "./renderer";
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
    const renderers = new RendererPool(renderer.port, { startSpare: dev ? undefined : startSpareRenderer });
    undo.push(() => renderers.stopSpare());
    const handler = await siteHandler(renderers, { cache: !dev });
    // Relayed bytes count against this thread's small heap, which V8 would otherwise collect whole after every 20 pages.
    setFlagsFromString("--heap-growing-percent=200");
    await greet();
    open(handler);
    await Promise.race([whenAborted(stop), renderer.failure]);
  } finally {
    await closeServer(server);
    for (const step of undo.reverse()) await step();
  }
}

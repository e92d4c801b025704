import { once } from "node:events";

const STOP_SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** Takes over the signals that ask a process to stop, until the returned function is called. */
export function onStopSignal(listener: (signal: NodeJS.Signals) => void): () => void {
  for (const signal of STOP_SIGNALS) process.on(signal, listener);
  return () => {
    for (const signal of STOP_SIGNALS) process.off(signal, listener);
  };
}

/** Fires when the process is asked to stop. Asking again changes nothing: npm passes on a Ctrl-C that arrived already. */
export function stopRequest(): AbortSignal {
  const stop = new AbortController();
  onStopSignal(() => stop.abort());
  // The parent that forked this process is gone.
  process.on("disconnect", () => stop.abort());
  if (process.connected === false) stop.abort();
  return stop.signal;
}

export async function whenAborted(signal: AbortSignal): Promise<void> {
  if (!signal.aborted) await once(signal, "abort");
}

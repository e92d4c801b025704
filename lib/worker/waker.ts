import { log } from "@/lib/base/log";
import type { Chore } from "./chores";

export interface Waker {
  /** Runs the chore now, or once more after the run that is under way. */
  wake(): void;
  idle(): Promise<void>;
}

export function wakerFor(chore: Chore, signal: AbortSignal): Waker {
  let wanted = false;
  let running: Promise<void> | undefined;

  async function runWhileWanted(): Promise<void> {
    while (wanted && !signal.aborted) {
      wanted = false;
      try {
        await chore.run(signal);
      } catch (err) {
        if (!signal.aborted) log().error({ err, chore: chore.name }, "A chore failed");
      }
    }
  }

  function wake(): void {
    wanted = true;
    running ??= runWhileWanted().then(() => {
      running = undefined;
      if (wanted && !signal.aborted) wake();
    });
  }

  return { wake, idle: async () => running };
}

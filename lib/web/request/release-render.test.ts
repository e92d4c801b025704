import { setTimeout as sleep } from "node:timers/promises";
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { expect, test } from "vitest";
import { releaseRenderOnAbort } from "./release-render";

setFlagsFromString("--expose-gc");
const collectGarbage = runInNewContext("gc");

/** Ends a render as React does, and tells whether its signal still holds the task that did so. */
async function holdsItsTask(prepare) {
  const controller = new AbortController();
  prepare(controller.signal);
  const task = new WeakRef(setImmediate(() => controller.abort(new Error("The render is complete."))));
  while (!controller.signal.aborted) await sleep(1);
  collectGarbage();
  return task.deref() !== undefined && controller.signal.aborted;
}

test("a finished render no longer holds the task that leads to later renders", async () => {
  expect(await holdsItsTask(() => {})).toBe(true);
  expect(await holdsItsTask(releaseRenderOnAbort)).toBe(false);
});

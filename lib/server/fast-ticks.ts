import { executionAsyncResource } from "node:async_hooks";

const keptTicks: object[] = [];

/**
 * If a full collection finds no tick alive, V8 forgets their shape, and `process.nextTick` stays six times slower for
 * good. That costs a cached page a sixth of its rate. Call this before the first collection.
 */
export function keepTicksFast(): void {
  process.nextTick(() => keptTicks.push(executionAsyncResource()));
}

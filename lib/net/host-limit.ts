import pLimit, { type LimitFunction } from "p-limit";

const REQUESTS_PER_HOST = 2;

interface Queue {
  limit: LimitFunction;
  length: number;
}

// Next bundles its own copy of this module. Both copies must count together.
const shared: typeof globalThis & { orreryHostQueues?: Map<string, Queue> } = globalThis;
shared.orreryHostQueues ??= new Map();
const queues = shared.orreryHostQueues;

/** Runs a request as soon as fewer than two others to its host are under way. */
export async function withinHostLimit<Result>(host: string, request: () => Promise<Result>): Promise<Result> {
  const queue = queues.get(host) ?? { limit: pLimit(REQUESTS_PER_HOST), length: 0 };
  queues.set(host, queue);
  queue.length++;
  try {
    return await queue.limit(request);
  } finally {
    if (--queue.length === 0) queues.delete(host);
  }
}

import { expect, onTestFinished, test } from "vitest";
import { RendererPool } from "./renderer-pool";

const [FIRST, SPARE] = [1, 2];

function spareRenderer() {
  const spare = { port: SPARE, stops: 0, die: (_error) => {}, stop: async () => spare.stops++ };
  return Object.assign(spare, { failure: new Promise<never>((_, reject) => (spare.die = reject)) });
}

function poolWith(startSpare, spareIdleMs?) {
  const pool = new RendererPool(FIRST, { startSpare, spareIdleMs });
  onTestFinished(() => pool.stopSpare());
  return pool;
}

/** Readers who all ask at once. Gives the most that each renderer had under way. */
async function arrive(pool, readers) {
  const underWay = {};
  const most = {};
  async function render(port) {
    underWay[port] = (underWay[port] ?? 0) + 1;
    most[port] = Math.max(most[port] ?? 0, underWay[port]);
    await new Promise(setImmediate);
    underWay[port]--;
  }
  await Promise.all(Array.from({ length: readers }, () => pool.inTurn(render)));
  return most;
}

test("a burst waits its turn, a crowd starts one spare, and a lone reader does not need it", async () => {
  let starts = 0;
  const pool = poolWith(async () => ++starts && spareRenderer());
  expect([await arrive(pool, 30), starts]).toEqual([{ [FIRST]: 8 }, 0]);
  await arrive(pool, 300);
  expect([await arrive(pool, 300), starts]).toEqual([{ [FIRST]: 9, [SPARE]: 7 }, 1]);
  expect(await arrive(pool, 1)).toEqual({ [FIRST]: 1 });
});

test("an idle spare is stopped, and the next crowd starts another", async () => {
  const spare = spareRenderer();
  const pool = poolWith(async () => spare, 20);
  await arrive(pool, 100);
  await expect.poll(() => spare.stops).toBe(1);
  expect(await arrive(pool, 30)).toEqual({ [FIRST]: 8 });
  expect(await arrive(pool, 100)).toHaveProperty(String(SPARE));
});

test("a spare that dies is given no more readers", async () => {
  const spare = spareRenderer();
  const pool = poolWith(async () => spare);
  expect(await arrive(pool, 100)).toHaveProperty(String(SPARE));
  spare.die(new Error("Out of memory"));
  await spare.failure.catch(() => {});
  expect(await arrive(pool, 30)).toEqual({ [FIRST]: 8 });
});

test.each([
  ["has no room for a spare", async () => null],
  ["fails to start one", () => Promise.reject(new Error("No thread"))],
])("a machine that %s serves everyone from the first renderer", async (_, startSpare) => {
  expect(await arrive(poolWith(startSpare), 300)).toEqual({ [FIRST]: 8 });
});

test("stopping waits for a spare that is still starting", async () => {
  const spare = spareRenderer();
  let started = (_spare) => {};
  const pool = poolWith(() => new Promise((resolve) => (started = resolve)));
  await arrive(pool, 100);
  const stopped = pool.stopSpare();
  started(spare);
  await stopped;
  expect(spare.stops).toBe(1);
});

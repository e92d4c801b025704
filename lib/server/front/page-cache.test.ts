import { expect, test } from "vitest";
import { PageCache } from "./page-cache";

/** A cache with a clock that the test sets, and renders that end when the test says. */
function setUp(maxBytes = 1e6) {
  const clock = { now: 0 };
  const renders = [];
  const render = () => new Promise((finish, fail) => renders.push({ finish, fail }));
  const cache = new PageCache({ maxBytes, render, now: () => clock.now });
  const get = (key = "/") => cache.get({ key });
  async function fill(page, key = "/") {
    const waiting = get(key);
    renders.at(-1).finish(page);
    await waiting;
  }
  return { cache, clock, renders, get, fill };
}
const [first, second] = [1, 2].map((size) => ({ size }));
const crowd = (get) => Array.from({ length: 20 }, () => get());

test("renders a missing page once, however many ask", async () => {
  const { renders, get } = setUp();
  const waiting = crowd(get);
  renders[0].finish(first);
  expect(new Set(await Promise.all(waiting))).toEqual(new Set([first]));
  expect(get()).toBe(first);
  expect(renders).toHaveLength(1);
});

test("a change after a quiet spell shows on the next request, even to a crowd", async () => {
  const { cache, get, fill } = setUp();
  await fill(first);
  crowd(get);
  cache.noteChange();
  expect(get()).toBeInstanceOf(Promise);
});

test("a render that a change overtook is neither joined nor kept", async () => {
  const { cache, renders, get } = setUp();
  const early = get();
  cache.noteChange();
  const late = get();
  renders[1].finish(second);
  renders[0].finish(first);
  await Promise.all([early, late]);
  expect(get()).toBe(second);
});

test("in a run of changes, a page that few ask for is never behind", async () => {
  const { cache, get, fill } = setUp();
  cache.noteChange();
  await fill(first);
  cache.noteChange();
  expect(get()).toBeInstanceOf(Promise);
});

test("in a run of changes, a busy page is renewed with nobody waiting, and never lags a second", async () => {
  const { cache, clock, renders, get, fill } = setUp();
  cache.noteChange();
  await fill(first);
  crowd(get);
  for (; clock.now <= 600; clock.now += 10) {
    cache.noteChange();
    expect(get()).toBe(first);
  }
  expect(renders).toHaveLength(2);
  clock.now = 1000;
  const waiting = get();
  renders[1].finish(second);
  expect(await waiting).toBe(second);
});

test("a page grows old even without changes", async () => {
  const { clock, get, fill } = setUp();
  await fill(first);
  clock.now = 60_000;
  expect(get()).toBeInstanceOf(Promise);
});

test("failures and unshared answers are not kept", async () => {
  const { renders, get, fill } = setUp();
  await fill(null);
  const failing = get();
  renders[1].fail(new Error("Broken"));
  await expect(failing).rejects.toThrow("Broken");
  get();
  expect(renders).toHaveLength(3);
});

test("stays within its size", async () => {
  const { get, fill } = setUp(250_000);
  const large = { size: 100_000 };
  for (const key of ["/a", "/b", "/c"]) await fill(large, key);
  expect(get("/c")).toBe(large);
  expect(get("/a")).toBeInstanceOf(Promise);
});

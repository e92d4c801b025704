import { setTimeout as sleep } from "node:timers/promises";
import { afterEach, expect, test, vi } from "vitest";
import { connection, db } from "@/db/client";
import { whenAborted } from "@/lib/base/signals";
import { queueJob } from "@/lib/queue/jobs";
import { useDatabase } from "@/test/database";
import { setSettings } from "@/test/settings";
import { runWorker } from "./worker";

useDatabase();

let stop: () => Promise<void>;
function start(...chores) {
  const controller = new AbortController();
  const running = runWorker(chores, controller.signal);
  stop = () => {
    controller.abort();
    return running;
  };
}
afterEach(() => stop());

const soon = (read) => expect.poll(read, { timeout: 20_000 });
const jobs = () => connection().client`select 1 from graphile_worker.jobs`;
function counted(name, work = async (_signal) => {}, more = {}) {
  const chore = { name, runs: 0, ...more, run: (signal) => ++chore.runs && work(signal) };
  return chore;
}

test("a chore runs at the start and when asked, even after it has failed", async () => {
  const mail = counted("send-mail", () => Promise.reject(new Error("No luck")));
  start(mail);
  expect(mail.runs).toBe(1);
  await queueJob(db(), "send-mail");
  await soon(() => mail.runs).toBe(2);
  await soon(jobs).toEqual([]);
});

test("wake-ups during a run make one more run, and hold up no other chore", async () => {
  let finish: () => void;
  const gate = new Promise<void>((resolve) => (finish = resolve));
  const long = counted("index-posts", () => gate);
  const short = counted("send-mail");
  start(long, short);
  for (const name of ["index-posts", "index-posts", "index-posts", "send-mail"]) await queueJob(db(), name);
  await soon(jobs).toEqual([]);
  expect([long.runs, short.runs]).toEqual([1, 2]);
  finish();
  await soon(() => long.runs).toBe(2);
  await stop();
  expect(long.runs).toBe(2);
});

test("stopping tells a chore, and waits for it", async () => {
  let ended = false;
  start(
    counted("send-mail", async (signal) => {
      await whenAborted(signal);
      await sleep(300);
      ended = true;
    }),
  );
  await stop();
  expect(ended).toBe(true);
});

test("ORRERY_SCHEDULE=off skips scheduled chores alone", async () => {
  setSettings({ ORRERY_SCHEDULE: "off" });
  const [timer, other] = [counted("timer", undefined, { cron: "* * * * *", scheduled: true }), counted("other")];
  start(timer, other);
  expect([timer.runs, other.runs]).toEqual([0, 1]);
});

test("every-minute chores are also woken between the minutes", async ({ onTestFinished }) => {
  vi.useFakeTimers({ toFake: ["setInterval", "clearInterval"] });
  onTestFinished(() => vi.useRealTimers());
  const [often, daily] = [
    counted("a", undefined, { cron: "* * * * *" }),
    counted("b", undefined, { cron: "0 0 30 2 *" }),
  ];
  start(often, daily);
  await vi.advanceTimersByTimeAsync(15_000);
  expect(often.runs).toBeGreaterThan(1);
  expect(daily.runs).toBe(1);
});

test("a job locked by a dead worker is cleared", async () => {
  await queueJob(db(), "send-mail");
  await connection().client`
    update graphile_worker._private_jobs set locked_by = 'dead', locked_at = now() - interval '6 minutes', attempts = 1`;
  start(counted("send-mail"));
  await soon(jobs).toEqual([]);
});

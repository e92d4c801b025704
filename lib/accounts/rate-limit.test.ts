import { expect, test } from "vitest";
import { db } from "@/db/client";
import { rateLimits } from "@/db/schema";
import { successes } from "@/test/accounts";
import { useDatabase } from "@/test/database";
import { refund, spend, TooManyRequests } from "./rate-limit";

useDatabase();

test("requests that come all at once get exactly the allowance", async () => {
  expect(await successes(Array.from({ length: 40 }, () => spend("report", 7)))).toBe(10);
});

test("a refusal says when to try again, and spares other keys and kinds", async () => {
  for (let use = 0; use < 3; use++) await spend("check-now", 7);
  const refusal = await spend("check-now", 7).catch((error) => error);
  expect(refusal).toBeInstanceOf(TooManyRequests);
  expect(refusal.message).toBe("Too many checks of this blog. Try again in 10 minutes.");
  await spend("check-now", 8);
  await spend("report", 7);
});

test("the allowance returns when its time is up", async () => {
  await successes(Array.from({ length: 5 }, () => spend("check-now", 7)));
  await db()
    .update(rateLimits)
    .set({ expire: Date.now() - 1 });
  expect(await successes(Array.from({ length: 5 }, () => spend("check-now", 7)))).toBe(3);
});

test("a refund gives back one use", async () => {
  for (let use = 0; use < 3; use++) await spend("check-now", 7);
  await refund("check-now", 7);
  expect(await successes([spend("check-now", 7), spend("check-now", 7)])).toBe(1);
});

test("a key may be of any length and is not stored as it is", async () => {
  await spend("search", "someone@example.org".repeat(100));
  expect(JSON.stringify(await db().select().from(rateLimits))).not.toContain("someone");
});

import { Agent, fetch } from "undici";
import type { Planet } from "./planet";

/** Tries a wrong password from a loopback address, and gives the number of rate-limit counters that then exist. */
export async function countersAfterGuess(planet: Planet, origin: string, from: string, claiming: string) {
  // The certificate is one that the test has just made.
  const dispatcher = new Agent({ localAddress: from, connect: { rejectUnauthorized: false } });
  const form = await fetch(`${origin}/api/auth/csrf`, { dispatcher });
  const cookies = form.headers.getSetCookie().map((cookie) => cookie.split(";")[0]);
  await fetch(`${origin}/api/auth/callback/credentials`, {
    dispatcher,
    method: "POST",
    redirect: "manual",
    headers: { cookie: cookies.join("; "), "x-forwarded-for": claiming, "x-real-ip": claiming },
    body: new URLSearchParams({ ...(await form.json()), email: "nobody@example.org", password: "wrong" }),
  });
  await dispatcher.destroy();
  return (await planet.sql`select 1 from rate_limits`).length;
}

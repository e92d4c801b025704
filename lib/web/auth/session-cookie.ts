import { LRUCache } from "lru-cache";
import { cookies } from "next/headers";
import { decode } from "next-auth/jwt";
import { config } from "@/lib/base/config";
import { DAY, MINUTE } from "@/lib/base/text/dates";
import { secret } from "@/lib/planet/secrets";

/** A year. A sign-in that is not used ends sooner, in the database. */
export const SESSION_SECONDS = (365 * DAY) / 1000;

interface Cookie {
  name: string;
  options: { httpOnly: true; sameSite: "lax"; path: "/"; secure: boolean };
}

/** The page cache knows a signed-in request by `orrery.session` in its cookies. */
export function sessionCookie(): Cookie {
  const secure = config().ORRERY_URL.startsWith("https:");
  return {
    name: secure ? "__Host-orrery.session" : "orrery.session",
    options: { httpOnly: true, sameSite: "lax", path: "/", secure },
  };
}

export async function authSecret(): Promise<string> {
  return config().AUTH_SECRET ?? secret("auth");
}

// Decrypting a token costs more than the query that follows it. Whether the sign-in still stands is never cached.
const signInIds = new LRUCache<string, string>({ max: 5000, ttl: 10 * MINUTE });

/** The sign-in that this request's cookie names, which may have ended since. */
export async function currentSignInId(): Promise<string | null> {
  const jar = await cookies();
  const { name } = sessionCookie();
  const token = jar.get(name)?.value;
  if (!token) return null;
  const known = signInIds.get(token);
  if (known) return known;
  const claims = await decode({ token, salt: name, secret: await authSecret() }).catch(() => null);
  if (claims?.sub) signInIds.set(token, claims.sub);
  return claims?.sub ?? null;
}

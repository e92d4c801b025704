import { createHash, timingSafeEqual } from "node:crypto";

function digest(text: string): Buffer {
  return createHash("sha256").update(text).digest();
}

/** Whether a request carries `Authorization: Bearer` with this secret. No secret admits nobody. */
export function hasBearer(headers: Headers, secret: string | undefined): boolean {
  const given = /^Bearer +(.+)$/i.exec(headers.get("authorization") ?? "")?.[1];
  return Boolean(secret && given && timingSafeEqual(digest(given), digest(secret)));
}

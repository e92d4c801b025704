import { createHash, randomBytes, timingSafeEqual } from "node:crypto";

export function newToken(): string {
  return randomBytes(24).toString("hex");
}

/** What is stored in a token's place. A token is too long to guess, so a quick hash will do. */
export function hashOfToken(token: string): string {
  return createHash("sha256").update(token).digest("hex");
}

/** Takes as long wherever the two differ, and whatever their lengths. */
export function tokensMatch(given: string, expected: string): boolean {
  return timingSafeEqual(Buffer.from(hashOfToken(given)), Buffer.from(hashOfToken(expected)));
}

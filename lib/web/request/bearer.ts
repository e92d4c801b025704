import { tokensMatch } from "@/lib/base/tokens";

/** Whether a request carries `Authorization: Bearer` with this secret. No secret admits nobody. */
export function hasBearer(headers: Headers, secret: string | undefined): boolean {
  const given = /^Bearer +(.+)$/i.exec(headers.get("authorization") ?? "")?.[1];
  return Boolean(secret && given && tokensMatch(given, secret));
}

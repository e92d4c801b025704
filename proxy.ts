import { randomBytes } from "node:crypto";
import { type NextRequest, NextResponse } from "next/server";
import { isDatabaseAway } from "@/lib/server/database-watch";
import { UNAVAILABLE } from "@/lib/server/plain-pages";
import { contentSecurityPolicy, isCrossSite, securityHeaders } from "@/lib/server/security-headers";

// Pictures have a stricter policy of their own.
export const config = { matcher: "/((?!_next/static/|pictures/).*)" };

export function proxy(request: NextRequest): Response {
  if (isDatabaseAway()) return new Response(UNAVAILABLE.body, UNAVAILABLE);

  const headers = new Headers(request.headers);
  if (request.method !== "GET" && request.method !== "HEAD") {
    if (isCrossSite(headers)) {
      const message = "This form was sent from another site, so it was refused. If it was not, check ORRERY_URL.\n";
      return new Response(message, { status: 403 });
    }
    // Next makes the same check against this header, which a reverse proxy may have left out.
    const origin = headers.get("origin");
    if (origin) headers.set("x-forwarded-host", new URL(origin).host);
  }

  const { pathname, search } = request.nextUrl;
  const nonce = randomBytes(16).toString("base64url");
  const policy = contentSecurityPolicy(nonce, pathname);
  // Next takes the nonce for its own scripts from the request's policy.
  headers.set("content-security-policy", policy);
  headers.set("x-nonce", nonce);
  headers.set("x-orrery-path", pathname + search);
  return NextResponse.next({ request: { headers }, headers: securityHeaders(policy) });
}

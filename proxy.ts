import { type NextRequest, NextResponse } from "next/server";
import { isDatabaseAway } from "@/lib/web/database-watch";
import { UNAVAILABLE } from "@/lib/web/plain-pages";
import { isCrossSite, pageHeaders } from "@/lib/web/security-headers";

// Pictures have a stricter policy of their own. For the header, see lib/server/river-requests.ts.
export const config = {
  matcher: [{ source: "/((?!_next/static/|pictures/).*)", missing: [{ type: "header", key: "x-orrery-secured" }] }],
};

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

  const added = pageHeaders(request.nextUrl);
  for (const [name, value] of Object.entries(added.request)) headers.set(name, value);
  return NextResponse.next({ request: { headers }, headers: added.response });
}

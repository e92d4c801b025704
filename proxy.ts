import { type NextRequest, NextResponse } from "next/server";
import { isDatabaseAway } from "@/lib/web/database-watch";
import { corsHeaders, PREFLIGHT_HEADERS, takesTokensOnly } from "@/lib/web/other-sites";
import { unavailablePage } from "@/lib/web/plain-pages";
import { isCrossSite, pageHeaders } from "@/lib/web/security-headers";

/** Every request passes through here. There is no matcher, so none can skip the security headers. */
export function proxy(request: NextRequest): Response {
  const added = pageHeaders(request.nextUrl);
  const { pathname } = request.nextUrl;
  if (request.method === "OPTIONS" && corsHeaders(pathname)) {
    return new Response(null, { status: 204, headers: { ...added.response, ...PREFLIGHT_HEADERS } });
  }
  // The health check answers for itself, with the cause. A hub that gets an error may never push again.
  if (isDatabaseAway() && !/^\/(api\/health$|websub\/)/.test(pathname)) {
    const page = unavailablePage(Object.fromEntries(request.headers));
    return new Response(page.body, { ...page, headers: { ...added.response, ...page.headers } });
  }

  const headers = new Headers(request.headers);
  if (takesTokensOnly(pathname)) {
    headers.delete("cookie");
  } else if (request.method !== "GET" && request.method !== "HEAD") {
    if (isCrossSite(headers)) {
      const message = "This form was sent from another site, so it was refused. If it was not, check ORRERY_URL.\n";
      return new Response(message, { status: 403, headers: added.response });
    }
    // Next makes the same check against this header, which a reverse proxy may have left out.
    const origin = headers.get("origin");
    if (origin) headers.set("x-forwarded-host", new URL(origin).host);
  }

  for (const [name, value] of Object.entries(added.request)) headers.set(name, value);
  return NextResponse.next({ request: { headers }, headers: added.response });
}

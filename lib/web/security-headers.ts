import { randomBytes } from "node:crypto";
import { outsideProviders } from "@/lib/accounts/providers";
import { config } from "@/lib/base/config";
import { PICTURE_POLICY } from "@/lib/pictures/policy";
import { corsHeaders, mayBeFramed } from "./other-sites";

const SIGN_IN_PAGES = /^\/(signin|signup|account)(\/|$)/;

/** Browsers hold a form's redirects to `form-action` too, and signing in through a provider is one. */
function signInTargets(path: string): string[] {
  return outsideProviders().flatMap(({ id, url }) => {
    const { origin } = new URL(url);
    // An OpenID provider may ask for the password on another host than its issuer's.
    return id === "oidc" && SIGN_IN_PAGES.test(path) ? [origin, "https:"] : origin;
  });
}

export function contentSecurityPolicy(nonce: string, path: string): string {
  if (mayBeFramed(path)) return `default-src 'none'; style-src 'nonce-${nonce}'; base-uri 'none'; form-action 'none'`;
  // Next's development tools evaluate code and inject styles.
  const dev = process.env.NODE_ENV === "development";
  return [
    "default-src 'self'",
    `script-src 'nonce-${nonce}' 'strict-dynamic'${dev ? " 'unsafe-eval'" : ""}`,
    `style-src 'self' ${dev ? "'unsafe-inline'" : `'nonce-${nonce}'`}`,
    // These two, with `style-src`, keep the admin's stylesheet from making a browser contact another site.
    "img-src 'self' data:",
    "font-src 'self' data:",
    "media-src http: https:",
    "object-src 'none'",
    "frame-src 'none'",
    "base-uri 'none'",
    "frame-ancestors 'none'",
    ["form-action 'self'", config().ORRERY_URL, ...signInTargets(path)].join(" "),
  ].join("; ");
}

function securityHeaders(policy: string): Record<string, string> {
  return {
    "content-security-policy": policy,
    "x-content-type-options": "nosniff",
    // With no-referrer, browsers would send "Origin: null" on the planet's own forms.
    "referrer-policy": "same-origin",
    "cross-origin-opener-policy": "same-origin",
    "permissions-policy": "camera=(), microphone=(), geolocation=()",
    ...(config().ORRERY_URL.startsWith("https:") && { "strict-transport-security": "max-age=31536000" }),
  };
}

/** What to add to a page's request, for the page to read, and to its response. */
export function pageHeaders({ pathname, search }: URL): Record<"request" | "response", Record<string, string>> {
  const nonce = randomBytes(16).toString("base64url");
  const policy = /^\/(?:post-)?pictures\//.test(pathname) ? PICTURE_POLICY : contentSecurityPolicy(nonce, pathname);
  return {
    // Next takes the nonce for its own scripts from the request's policy.
    request: { "content-security-policy": policy, "x-nonce": nonce, "x-orrery-path": pathname + search },
    response: { ...securityHeaders(policy), ...corsHeaders(pathname) },
  };
}

/** Whether a browser sent this from another site. Programs send neither header, and have no cookies to misuse. */
export function isCrossSite(headers: Headers): boolean {
  const origin = headers.get("origin");
  if (origin === null) return /^(cross|same)-site$/.test(headers.get("sec-fetch-site") ?? "");
  return origin !== config().ORRERY_URL && URL.parse(origin)?.host !== headers.get("host");
}

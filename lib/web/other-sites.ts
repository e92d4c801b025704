// What other sites and programs may do with the planet. Everything else is for its own pages alone.

const REST_API = /^\/api\/v1(\/|$)/;
const READER_API = /^\/(reader(\/|$)|accounts\/ClientLogin$)/;
const PUBLIC_FEED =
  /^(\/(blogs|categories|tags|languages)\/[^/]+)?\/(atom\.xml|rss\.xml|feed\.json|opml\.xml|foaf\.xml)$/;

/** These routes are never shown a cookie, so another site gains nothing by making a browser call them. */
export function takesTokensOnly(path: string): boolean {
  return REST_API.test(path) || READER_API.test(path);
}

/** Lets script on any origin read public feeds and the REST API. With `*`, browsers send no cookies. */
export function corsHeaders(path: string): Record<string, string> | undefined {
  if (!REST_API.test(path) && !PUBLIC_FEED.test(path)) return undefined;
  return { "access-control-allow-origin": "*", "access-control-expose-headers": "etag, retry-after" };
}

export const PREFLIGHT_HEADERS = {
  "access-control-allow-methods": "GET, HEAD, POST, PUT, DELETE",
  "access-control-allow-headers": "authorization, content-type, if-none-match, if-modified-since",
  "access-control-max-age": "86400",
};

/** The one page that may be framed. It has no form or script, and knows nothing of who is looking. */
export function mayBeFramed(path: string): boolean {
  return path === "/headlines";
}

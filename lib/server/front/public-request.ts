import type { IncomingHttpHeaders, IncomingMessage } from "node:http";
import { browserLanguage } from "@/lib/base/messages/choose-language";

const PUBLIC_PATH =
  /^\/(|(blogs|categories|languages|tags|authors|archive|posts|about|log|stylesheets)(\/[^?]*)?|feed\.json|(atom|rss|opml)\.xml|logo\.svg|headlines)(\?|$)/;
// Dot segments and backslashes could lead Next out of a public folder.
const UNSHARED = /[?&](notice|token)(=|&|$)|\/(\.|%2e)|\\/i;
const FOR_PROGRAMS = /^[^?]*\/(feed\.json|(atom|rss|opml)\.xml|logo\.svg)(\?|$)|^\/stylesheets\/|^\/headlines/;
const STATIC_PATH = /^\/_next\/static\/[\w./()[\]%@~-]+$/;
const VIEW_COOKIE = /(?:^|;\s*)(orrery-view=(?:full|teasers|headlines))(?:;|$)/;
// With these Next answers a React payload in place of HTML.
const ROUTER_HEADERS = [
  "rsc",
  "next-router-state-tree",
  "next-router-prefetch",
  "next-router-segment-prefetch",
  "next-url",
];

/** All that the renderer is told of a request. It is also the cache's key, so a kept page can depend on nothing else. */
export interface PublicRequest {
  key: string;
  path: string;
  headers: IncomingHttpHeaders;
}

function isRead({ method }: IncomingMessage): boolean {
  return method === "GET" || method === "HEAD";
}

export function asStaticFile(request: IncomingMessage): PublicRequest | null {
  const { url: path = "" } = request;
  return isRead(request) && STATIC_PATH.test(path) && !UNSHARED.test(path) ? { key: path, path, headers: {} } : null;
}

/** Null unless every visitor who asks this gets the same answer. */
export function asPublicPage(request: IncomingMessage): PublicRequest | null {
  const { url: path = "" } = request;
  const { cookie } = request.headers;
  if (!isRead(request) || !PUBLIC_PATH.test(path) || UNSHARED.test(path)) return null;
  if (cookie?.includes("orrery.session")) return null;
  const headers: IncomingHttpHeaders = {};
  let key = path;
  const view = cookie && VIEW_COOKIE.exec(cookie)?.[1];
  if (view) {
    headers.cookie = view;
    key += `\n${view}`;
  }
  // Without a language here, the page is in the planet's own. Feeds, stylesheets and framed headlines always are.
  const language = !FOR_PROGRAMS.test(path) && browserLanguage(cookie, request.headers["accept-language"]);
  if (language) {
    headers["accept-language"] = language;
    key += `\n${language}`;
  }
  for (const name of ROUTER_HEADERS) {
    const value = request.headers[name];
    if (value === undefined) continue;
    headers[name] = value;
    key += `\n${name}:${value}`;
  }
  return { key, path, headers };
}

/** "owner" owns the blog that the examples name, and "neighbour" another. "suspended" was an admin until then. */
export const EVERYONE = ["visitor", "suspended", "reader", "neighbour", "owner", "moderator", "admin"] as const;
export type Who = (typeof EVERYONE)[number];

export const SIGNED_IN: Who[] = ["reader", "neighbour", "owner", "moderator", "admin"];
export const MANAGERS: Who[] = ["owner", "moderator", "admin"];
export const MODERATORS: Who[] = ["moderator", "admin"];

export const OWNER_PUBLIC_ID = "00000000-0000-4000-8000-000000000001";

interface Route {
  who: readonly Who[];
  /** An address on the furnished planet, where the route's own is a pattern or shows little. */
  at?: string;
  /** What those who are let in get, if not 200. */
  status?: number;
  /** What all others get, if not the sign-in page or 404. */
  refused?: number;
}

const open = (at?: string, status?: number): Route => ({ who: EVERYONE, at, status });

/** Every route of the site, and who may see it. */
export const ROUTES: Record<string, Route> = {
  "/": open(),
  "/_not-found": open("/no/such/page", 404),
  "/about": open(),
  "/archive": open(),
  "/archive/[...period]": open("/archive/2015/01"),
  "/authors/[slug]": open("/authors/sample%20writer"),
  "/blogs": open(),
  "/blogs/[slug]": open("/blogs/field-notes"),
  "/categories": open(),
  "/languages/[code]": open("/languages/en"),
  "/categories/[slug]": open("/categories/deep-sky"),
  "/log": open(),
  "/people/[id]": open(`/people/${OWNER_PUBLIC_ID}`),
  "/posts/[id]": open("/posts/1"),
  "/search": open("/search?q=comet"),
  "/tags/[slug]": open("/tags/comets"),

  "/confirm": open(),
  "/reset": open(),
  "/setup": open(),
  "/signin": open(),
  "/signup": open(),
  "/unsubscribe": open(),
  "/unsubscribe/now": open(undefined, 307),

  "/aggregator/[[...old]]": open("/aggregator/rss", 301),
  "/atom.xml": open(),
  "/blogs/[slug]/[file]": open("/blogs/field-notes/feed.json"),
  "/categories/[slug]/[file]": open("/categories/deep-sky/atom.xml"),
  "/categories/[slug]/opml.xml": open("/categories/deep-sky/opml.xml"),
  "/feed.json": open(),
  "/foaf.xml": open(),
  "/languages/[code]/[file]": open("/languages/en/atom.xml"),
  "/headlines": open(),
  "/icons/[file]": open("/icons/48.png"),
  "/images/[id]": open("/images/sample"),
  "/manifest.webmanifest": open(),
  "/opml.xml": open(),
  "/post-pictures/[id]/[name]": open("/post-pictures/1/none.svg", 404),
  "/robots.txt": open(),
  "/rss.xml": open(),
  "/sitemap.xml": open(),
  "/stylesheets/[id]": open("/stylesheets/none", 404),
  "/tags/[slug]/[file]": open("/tags/comets/rss.xml"),
  "/api/auth/[...nextauth]": open("/api/auth/csrf"),
  "/api/health": open(),
  "/api/v1/openapi.json": open(),

  // These want a token or a signature, which no role stands in for.
  "/api/cron/refresh": { who: [], refused: 401 },
  "/accounts/ClientLogin": { who: [], refused: 405 },
  "/reader/[[...path]]": { who: [], at: "/reader/api/0/user-info", refused: 401 },
  // operations.ts has each of its operations.
  "/api/v1/[[...path]]": { who: [], at: "/api/v1/timeline", refused: 401 },
  "/api/metrics": { who: [], refused: 401 },
  // This takes POST alone. e2e/reading.spec.ts asks it as a visitor.
  "/api/timeline/marks": { who: [], refused: 405 },
  "/pictures/[signature]/[address]": { who: [], at: "/pictures/unsigned/address", refused: 403 },
  "/timeline/[file]": { who: [], at: "/timeline/atom.xml", refused: 404 },
  "/websub/[id]": { who: [], at: "/websub/guess", refused: 404 },

  "/account": { who: SIGNED_IN },
  "/account/apps": { who: SIGNED_IN },
  "/account/export": { who: SIGNED_IN },
  "/account/filters": { who: SIGNED_IN },
  "/account/follows.opml": { who: SIGNED_IN },
  "/account/profile": { who: SIGNED_IN },
  "/account/reading": { who: SIGNED_IN },
  "/account/security": { who: SIGNED_IN },
  "/api/timeline/arrivals": { who: SIGNED_IN, refused: 401 },
  "/blogs/[slug]/claim": { who: SIGNED_IN, at: "/blogs/field-notes/claim" },
  "/posts/[id]/options": { who: SIGNED_IN, at: "/posts/1/options" },
  "/saved": { who: SIGNED_IN },
  "/submit": { who: SIGNED_IN },
  "/timeline": { who: SIGNED_IN },
  "/timeline/start": { who: SIGNED_IN },

  "/blogs/[slug]/manage": { who: MANAGERS, at: "/blogs/field-notes/manage" },
  "/moderate": { who: MODERATORS },
  "/moderate/bars": { who: MODERATORS },
  "/moderate/recent": { who: MODERATORS },
  "/moderate/blogs": { who: MODERATORS },
  "/moderate/blogs/new": { who: MODERATORS },
  "/moderate/people": { who: MODERATORS },
  "/moderate/reasons": { who: MODERATORS },
  "/admin": { who: ["admin"] },
  "/admin/announcements": { who: ["admin"], at: "/admin/announcements?add=matrix" },
  "/admin/announcements/[id]": { who: ["admin"], at: "/admin/announcements/1" },
  "/admin/categories": { who: ["admin"] },
  "/admin/rules": { who: ["admin"] },
  "/admin/import": { who: ["admin"] },
  "/admin/languages": { who: ["admin"] },
  "/admin/people": { who: ["admin"] },
  "/admin/stylesheet": { who: ["admin"] },
};

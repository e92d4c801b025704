import type { NextConfig } from "next";

const config: NextConfig = {
  poweredByHeader: false,
  // `npm run typecheck` does this, once.
  typescript: { ignoreBuildErrors: true },
  images: { unoptimized: true },
  // Titles and feed links belong in the head for every reader, not streamed in later by script.
  htmlLimitedBots: /.*/,
  outputFileTracingRoot: __dirname,
  // Some hosts ship only the files that Next traces. These are found by their paths, which it cannot follow.
  outputFileTracingIncludes: {
    "/**": [
      "package.json",
      "NOTICE.md",
      "bin/orrery.js",
      "db/migrations/**/*.sql",
      "db/migrations/meta/_journal.json",
      "dist/feed-thread.js",
      "dist/core/*",
      "dist/model/*",
      "messages/*/*.json",
    ],
  },
  output: process.env.NEXT_OUTPUT === "standalone" ? "standalone" : undefined,
  // Loaded from node_modules, so that each is in memory once and finds its own files.
  serverExternalPackages: [
    "graphile-worker",
    "heic-decode",
    "node-sqlite3-wasm",
    "piscina",
    "postgres",
    "prom-client",
    "undici",
  ],
  // Next is neither to write files into the checkout nor to look for its own upgrades.
  agentRules: false,
  experimental: {
    agentUpgrade: false,
    // A page's code is loaded when the page is first asked for. Most planets never ask for most pages.
    preloadEntriesOnStart: false,
    // The two sizes stand just above MAX_FORM_BYTES, in lib/base/uploads.ts.
    serverActions: { bodySizeLimit: "22mb" },
    proxyClientMaxBodySize: "22mb",
  },
  // Planet Venus's addresses. Drupal's are in app/aggregator.
  redirects: async () =>
    Object.entries({
      "/index.html": "/",
      "/rss20.xml": "/rss.xml",
      "/rss10.xml": "/rss.xml",
      "/foafroll.xml": "/foaf.xml",
    }).map(([source, destination]) => ({ source, destination, statusCode: 301 })),
};

export default config;

/** @type {import("next").NextConfig} */
export default {
  poweredByHeader: false,
  // `npm run typecheck` does this, once.
  typescript: { ignoreBuildErrors: true },
  images: { unoptimized: true },
  // Titles and feed links belong in the head for every reader, not streamed in later by script.
  htmlLimitedBots: /.*/,
  outputFileTracingRoot: import.meta.dirname,
  // Loaded from node_modules, so that each is in memory once and finds its own files.
  serverExternalPackages: ["graphile-worker", "piscina", "postgres", "prom-client", "undici"],
  // Next is neither to write files into the checkout nor to look for its own upgrades.
  agentRules: false,
  experimental: { agentUpgrade: false, serverActions: { bodySizeLimit: "6mb" } },
  headers: async () => [{ source: "/:path*", headers: [{ key: "x-content-type-options", value: "nosniff" }] }],
};

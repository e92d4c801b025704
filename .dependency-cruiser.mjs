const TEST = "\\.test\\.ts$";

// From the top down. A folder may import only from the rows below its own. docs/architecture.md says what each holds.
const LAYERS = [
  ["lib/server"],
  ["lib/web", "lib/worker"],
  ["lib/api"],
  ["lib/syndication", "lib/websub", "lib/announce"],
  ["lib/moderation", "lib/admin", "lib/moving-in", "lib/backup"],
  ["lib/membership"],
  ["lib/refresh", "lib/search"],
  ["lib/readers"],
  ["lib/rivers"],
  ["lib/posts"],
  ["lib/blogs", "lib/accounts"],
  ["lib/mail", "lib/pictures", "lib/audit"],
  ["lib/planet", "lib/net", "lib/feeds", "lib/queue"],
  ["db"],
  ["lib/base"],
];

const within = (folders) => `^(${folders.join("|")})/`;
const forbid = (name, from, to) => ({ name, severity: "error", from, to });

const layerRules = LAYERS.flatMap((row, index) =>
  row.map((folder) =>
    forbid(
      `${folder}-imports-only-from-lower-layers`,
      { path: within([folder]) },
      { path: within(["app", "cli", "components", ...LAYERS.slice(0, index + 1).flat()]), pathNot: within([folder]) },
    ),
  ),
);
const inNoLayer = { path: "^lib/", pathNot: within(LAYERS.flat()) };

/** @type {import("dependency-cruiser").IConfiguration} */
export default {
  forbidden: [
    forbid("no-cycles", {}, { circular: true, viaOnly: { dependencyTypesNot: ["type-only"] } }),
    ...layerRules,
    // A file either imports something, is imported, or stands alone.
    forbid("folder-is-in-no-layer", inNoLayer, {}),
    forbid("import-is-in-no-layer", {}, inNoLayer),
    forbid("lone-file-is-in-no-layer", { ...inNoLayer, orphan: true }, {}),
    forbid("cli-has-no-pages", { path: "^cli/" }, { path: "^(app|components)/" }),
    forbid("pages-have-no-cli", { path: "^(app|components)/" }, { path: "^cli/" }),
    forbid(
      "next-stays-in-web-and-server",
      { path: "^(lib|db|cli)/", pathNot: "^lib/(web|server)/" },
      { path: "node_modules/(next|next-auth)/" },
    ),
    forbid(
      "components-have-no-database-or-network",
      { path: "^components/" },
      { path: "^(db/client|lib/net/)|node_modules/(drizzle-orm|postgres)/", dependencyTypesNot: ["type-only"] },
    ),
    forbid("one-guarded-client", { pathNot: "^lib/net/" }, { path: "node_modules/undici/" }),
    forbid("no-test-support-in-the-product", {}, { path: "^(test|e2e)/" }),
    forbid("no-dev-dependency-in-the-product", {}, { dependencyTypes: ["npm-dev"], dependencyTypesNot: ["type-only"] }),
  ],
  options: {
    doNotFollow: { path: "node_modules" },
    exclude: { path: TEST },
    tsConfig: { fileName: "tsconfig.json" },
    tsPreCompilationDeps: true,
    enhancedResolveOptions: { exportsFields: ["exports"], conditionNames: ["import", "require", "node", "default"] },
  },
};

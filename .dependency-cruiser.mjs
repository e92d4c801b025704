const TEST = "\\.test\\.ts$";

const forbid = (name, from, to) => ({ name, severity: "error", from, to });

/** @type {import("dependency-cruiser").IConfiguration} */
export default {
  forbidden: [
    forbid("no-cycles", {}, { circular: true, viaOnly: { dependencyTypesNot: ["type-only"] } }),
    forbid("db-imports-only-db", { path: "^db/" }, { path: "^(app|cli|components|lib)/" }),
    forbid("lib-does-not-look-up", { path: "^lib/" }, { path: "^(app|cli|components)/" }),
    forbid("cli-has-no-pages", { path: "^cli/" }, { path: "^(app|components)/" }),
    forbid("pages-have-no-cli", { path: "^(app|components)/" }, { path: "^cli/" }),
    forbid(
      "next-stays-in-lib-server",
      { path: "^(lib|db|cli)/", pathNot: "^lib/server/" },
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

import { execFileSync } from "node:child_process";
import { build } from "esbuild";
import { expect, test } from "vitest";

test("what libraries print reaches the log without query parameters or tokens", async () => {
  const contents = `
    import { DrizzleQueryError } from "drizzle-orm";
    import { sendConsoleToLog } from "./lib/web/console";
    process.stderr.write = (line) => process.stdout.write(line);
    sendConsoleToLog();
    const error = new DrizzleQueryError("select $1", ["hunter2"], new Error("deadlock detected"));
    console.error("⨯", error);
    console.error("[auth][cause]:", error.stack);
    console.error(new Error("Wrapped: " + error.message));
    console.warn("Failed to handle /reset?token=hunter2&next=/");`;
  const options = { bundle: true, write: false, packages: "external", format: "esm", platform: "node" } as const;
  const { outputFiles } = await build({ ...options, stdin: { contents, resolveDir: "." } });
  const output = execFileSync(process.execPath, ["--input-type=module"], { input: outputFiles[0].text, env: {} });
  expect(String(output).trim().split("\n").map(JSON.parse)).toHaveLength(4);
  expect(String(output)).toContain("deadlock detected");
  expect(String(output)).not.toContain("hunter2");
});

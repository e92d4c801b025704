import { onTestFinished } from "vitest";
import { config, parseConfig } from "@/lib/base/config";

/** Changes settings, written as in the environment, until the end of the current test. */
export function setSettings(settings: Record<string, string>) {
  const before = { ...config() };
  Object.assign(config(), parseConfig({ ...process.env, ...settings }));
  onTestFinished(() => {
    for (const name of Object.keys(config())) config()[name] = before[name];
  });
}

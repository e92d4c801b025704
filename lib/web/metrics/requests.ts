import { Histogram } from "prom-client";

type Label = "area" | "status";

// Next bundles this module once for its start-up hook and once for the routes. Both must count together.
const shared: typeof globalThis & { orreryRequestSeconds?: Histogram<Label> } = globalThis;

export function requestSeconds(): Histogram<Label> {
  shared.orreryRequestSeconds ??= new Histogram({
    name: "orrery_request_seconds",
    help: "Time taken by requests that the page cache did not answer.",
    labelNames: ["area", "status"],
    buckets: [0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 1, 5],
    registers: [],
  });
  return shared.orreryRequestSeconds;
}

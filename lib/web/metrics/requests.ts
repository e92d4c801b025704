import { BroadcastChannel } from "node:worker_threads";
import { Histogram } from "prom-client";

type Label = "area" | "status";
type Labels = Record<Label, string | number>;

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

let renderers: BroadcastChannel | undefined;

/** Each renderer is a thread with a histogram of its own, so it tells the others too. */
export function countRequest(labels: Labels, seconds: number): void {
  if (!renderers) {
    renderers = new BroadcastChannel("orrery-requests").unref();
    renderers.onmessage = ({ data }) => requestSeconds().observe(data.labels, data.seconds);
  }
  requestSeconds().observe(labels, seconds);
  renderers.postMessage({ labels, seconds });
}

// Next renders a page in two passes, from separate bundles. This carries HTML from the first to the second.
const shared: typeof globalThis & { orreryHandedOver?: Map<string, { html: string; at: number }> } = globalThis;

// A render that failed or was abandoned never collects its HTML.
const KEEP_MS = 60_000;

export function handOver(id: string, html: string): void {
  shared.orreryHandedOver ??= new Map();
  for (const [old, { at }] of shared.orreryHandedOver) {
    if (Date.now() - at < KEEP_MS) break;
    shared.orreryHandedOver.delete(old);
  }
  shared.orreryHandedOver.set(id, { html, at: Date.now() });
}

export function takeHandedOver(id: string): string {
  const html = shared.orreryHandedOver?.get(id)?.html;
  if (html === undefined) throw new Error("The HTML of a river was not handed over.");
  shared.orreryHandedOver?.delete(id);
  return html;
}

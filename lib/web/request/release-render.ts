/**
 * React ends each render by aborting its `cacheSignal()` with an error. Until somebody reads that error's stack, V8 keeps
 * the frames, and they lead to the renders that came next. A busy site would hold every page that it has drawn.
 * See https://github.com/react/react/issues/37288.
 */
export function releaseRenderOnAbort(signal: AbortSignal | null): void {
  signal?.addEventListener("abort", () => void signal.reason?.stack, { once: true });
}

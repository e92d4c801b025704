import type { BrowserMessageKey } from "@/lib/base/messages/keys";
import type { UnreadCounts } from "@/lib/readers/unread-counts";

const GATHER_MS = 700;
const RETRY_MS = 10_000;
const MAX_BATCH = 500;

export type MarkOutcome = { counts: UnreadCounts } | { problem: BrowserMessageKey };

const SIGNED_OUT = "browser.marksSignedOut";
const UNREACHABLE = "browser.marksWaiting";

/** Gathers marks such as `pass:12`, and sends them in order, one batch at a time. */
export class MarkQueue {
  private waiting: string[] = [];
  private timer: ReturnType<typeof setTimeout> | undefined;
  private sending = Promise.resolve();

  constructor(private readonly report: (outcome: MarkOutcome) => void) {}

  add(mark: string): void {
    this.waiting.push(mark);
    this.timer ??= setTimeout(() => this.flush(), GATHER_MS);
  }

  /** Sends what waits, after any batch that is under way. With `recount`, asks for the counts even if nothing waits. */
  flush({ recount = false } = {}): Promise<void> {
    this.sending = this.sending.then(() => this.send(recount));
    return this.sending;
  }

  /** Sends at once, for a page that is being left. `keepalive` lets the request outlive its tab. */
  async send(recount = false): Promise<void> {
    clearTimeout(this.timer);
    this.timer = undefined;
    const marks = this.waiting.splice(0, MAX_BATCH);
    if (marks.length === 0 && !recount) return;
    const request = { method: "POST", body: JSON.stringify({ marks }), keepalive: true };
    const response = await fetch("/api/timeline/marks", request).catch(() => null);
    const counts: UnreadCounts | null = response?.ok ? await response.json().catch(() => null) : null;
    if (counts) this.report({ counts });
    else if (marks.length > 0) {
      this.waiting.unshift(...marks);
      this.report({ problem: response?.status === 401 ? SIGNED_OUT : UNREACHABLE });
    }
    if (this.waiting.length > 0) this.timer ??= setTimeout(() => this.flush(), counts ? GATHER_MS : RETRY_MS);
  }
}

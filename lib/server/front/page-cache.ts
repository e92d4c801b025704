import { LRUCache } from "lru-cache";

const LIFETIME_MS = 60_000;
const QUIET_MS = 1000;
// During a run of changes a busy page may lag this far, so that nobody waits while it is rendered again.
const MAX_LAG_MS = 950;
const BUSY_REQUESTS = 10;
const SLOT_BYTES = 4096;

interface Slot<Page> {
  requests: number;
  kept?: { page: Page; begunAt: number; changes: number };
  pending?: { page: Promise<Page | null>; begunAt: number };
}

interface Options<Request, Page> {
  maxBytes: number;
  /** Null for an answer that must not be shared. */
  render(request: Request): Promise<Page | null>;
  lifetimeMs?: number;
  now?: () => number;
}

/** Keeps finished pages, and renders a missing one once however many ask. */
export class PageCache<Request extends { key: string }, Page extends { size: number }> {
  hits = 0;
  private readonly slots: LRUCache<string, Slot<Page>>;
  private readonly now: () => number;
  private changes = 0;
  private changedAt = Number.NEGATIVE_INFINITY;

  constructor(private readonly options: Options<Request, Page>) {
    this.now = options.now ?? (() => performance.now());
    this.slots = new LRUCache({
      maxSize: options.maxBytes,
      sizeCalculation: (slot, key) => SLOT_BYTES + key.length + (slot.kept?.page.size ?? 0),
    });
  }

  clear(): void {
    this.slots.clear();
  }

  /** After a quiet spell everything is dropped at once. Further changes only mark what is kept as behind. */
  noteChange(): void {
    const now = this.now();
    if (now - this.changedAt > QUIET_MS) this.clear();
    this.changedAt = now;
    this.changes++;
  }

  /** A kept page comes back directly, to spare the busiest path a promise. */
  get(request: Request): Page | Promise<Page | null> {
    const slot = this.slots.get(request.key) ?? this.addSlot(request.key);
    const busy = ++slot.requests > BUSY_REQUESTS;
    const { kept } = slot;
    if (kept) {
      const behind = kept.changes !== this.changes;
      const limit = behind ? (busy ? MAX_LAG_MS : 0) : (this.options.lifetimeMs ?? LIFETIME_MS);
      const age = this.now() - kept.begunAt;
      if (age < limit) {
        // If this fails, so will the render that a later request waits for, and that one is reported.
        if (age > limit / 2 && !slot.pending) this.render(request, slot).catch(() => {});
        this.hits++;
        return kept.page;
      }
    }
    const { pending } = slot;
    const joinable = pending && (pending.begunAt > this.changedAt || this.now() - pending.begunAt < MAX_LAG_MS);
    return joinable ? pending.page : this.render(request, slot);
  }

  private addSlot(key: string): Slot<Page> {
    const slot = { requests: 0 };
    this.slots.set(key, slot);
    return slot;
  }

  private render(request: Request, slot: Slot<Page>): Promise<Page | null> {
    const { changes } = this;
    const begunAt = this.now();
    const settle = (page: Page | null): void => {
      // The slot is no longer ours if the cache was cleared, or a later render took over.
      if (this.slots.peek(request.key)?.pending !== pending) return;
      if (page) this.slots.set(request.key, { requests: slot.requests, kept: { page, begunAt, changes } });
      else this.slots.delete(request.key);
    };
    const pending = { page: this.options.render(request), begunAt };
    slot.pending = pending;
    pending.page.then(settle, () => settle(null));
    return pending.page;
  }
}

import pLimit from "p-limit";
import { log } from "@/lib/base/log";
import { MINUTE } from "@/lib/base/text/dates";
import type { Renderer } from "../renderer";

// A renderer is one thread. More rivers under way than this only get in each other's way.
const TURNS_EACH = 8;
// A burst is over before a spare could start. A crowd is this many requests that had to wait, with no lull between them.
const CROWD = 50;
const LULL_MS = 5000;

interface Spare {
  renderer: Renderer;
  retirement: NodeJS.Timeout;
}

interface Options {
  /** Without it, or when it gives null, the first renderer works alone. */
  startSpare?: () => Promise<Renderer | null>;
  spareIdleMs?: number;
}

/** Gives rivers their turns at the renderer, and runs a spare one for as long as a crowd of readers needs it. */
export class RendererPool {
  private readonly turns = pLimit(TURNS_EACH);
  private readonly underWay = { first: 0, spare: 0 };
  private readonly crowd = { size: 0, seenAt: 0 };
  private spare?: Spare;
  private starting?: Promise<void>;

  /** `port` is the first renderer's. All but rivers go there, since it alone keeps the picture cache and the metrics. */
  constructor(
    readonly port: number,
    private readonly options: Options = {},
  ) {}

  inTurn<Answer>(ask: (port: number) => Promise<Answer>): Promise<Answer> {
    if (this.turns.activeCount >= TURNS_EACH && !this.spare && !this.starting) this.noteWaiting();
    return this.turns(async () => {
      const spare = this.underWay.first > this.underWay.spare + 1 ? this.spare : undefined;
      const chosen = spare ? "spare" : "first";
      spare?.retirement.refresh();
      this.underWay[chosen]++;
      return ask(spare?.renderer.port ?? this.port).finally(() => this.underWay[chosen]--);
    });
  }

  async stopSpare(): Promise<void> {
    await this.starting;
    const { spare } = this;
    if (!spare) return;
    this.setSpare(undefined);
    await spare.renderer.stop();
  }

  private noteWaiting(): void {
    const { crowd } = this;
    crowd.size = performance.now() - crowd.seenAt > LULL_MS ? 1 : crowd.size + 1;
    crowd.seenAt = performance.now();
    if (crowd.size < CROWD) return;
    crowd.size = 0;
    this.starting = this.startSpare()
      .catch((err) => log().error({ err }, "The spare renderer did not start"))
      .finally(() => (this.starting = undefined));
  }

  private async startSpare(): Promise<void> {
    const { startSpare, spareIdleMs = 5 * MINUTE } = this.options;
    const renderer = await startSpare?.();
    if (!renderer) return;
    this.setSpare({ renderer, retirement: setTimeout(() => void this.stopSpare(), spareIdleMs) });
    log().info("Many readers are waiting; a spare renderer has started");
    renderer.failure.catch((err) => {
      if (this.spare?.renderer !== renderer) return;
      this.setSpare(undefined);
      log().error({ err }, "The spare renderer ended");
    });
  }

  private setSpare(spare: Spare | undefined): void {
    clearTimeout(this.spare?.retirement);
    this.spare = spare;
    this.turns.concurrency = spare ? 2 * TURNS_EACH : TURNS_EACH;
  }
}

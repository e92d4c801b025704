/** Background work. It finds what to do in rows, so it is safe to repeat and to run on several machines. */
export interface Chore {
  name: string;
  /** Five fields, in UTC. */
  cron?: string;
  /** Skipped when ORRERY_SCHEDULE is off. */
  scheduled?: boolean;
  run(signal: AbortSignal): Promise<unknown>;
}

export const CHORES: Chore[] = [];

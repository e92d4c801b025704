const EXAMPLES = 12;
// A reason can quote its file, so there is no natural limit to their number.
const MAX_REASONS = 100;

export interface LeftOutPosts {
  reason: string;
  count: number;
  /** The first few blogs or files. */
  examples: string[];
}

export class ArchiveReport {
  added = 0;
  /** Already on the planet, or in the archive twice. */
  known = 0;
  /** Stored but not shown: hidden as on the old planet, or kept out by a filter or rule. */
  hidden = 0;
  filtered = 0;
  /** How many of the added posts are older than the planet keeps posts for. */
  pastRetention = 0;
  readonly leftOut: LeftOutPosts[] = [];

  constructor(
    readonly kind: string,
    readonly retentionDays: number | null,
  ) {}

  leaveOut(entry: string, given: string): void {
    const isListed = this.leftOut.length < MAX_REASONS || this.leftOut.some(({ reason }) => reason === given);
    const reason = isListed ? given : "It could not be read.";
    const group = this.leftOut.find((each) => each.reason === reason) ?? { reason, count: 0, examples: [] };
    if (group.count === 0) this.leftOut.push(group);
    group.count += 1;
    if (group.examples.length < EXAMPLES && !group.examples.includes(entry)) group.examples.push(entry);
  }
}

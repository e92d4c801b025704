import { TooLate } from "@/lib/audit/decision-records";
import { phrase, sentences } from "@/lib/base/messages/wording";
import { Refusal } from "@/lib/base/refusal";

export interface Outcomes {
  /** The ids of the log's new entries. */
  done: number[];
  /** The items that were no longer as the person saw them. */
  late: TooLate[];
}

/**
 * Makes one decision, in its own transaction, for each ticked item. `decide` checks permission.
 * An item that is refused does not stop the others; a fault in the form itself stops all.
 */
export async function forEachTicked(ids: number[], decide: (id: number) => Promise<number>): Promise<Outcomes> {
  if (ids.length === 0) throw new Refusal(phrase("moderation.tickFirst"));
  const outcomes: Outcomes = { done: [], late: [] };
  const refusals: Refusal[] = [];
  for (const id of ids) {
    try {
      outcomes.done.push(await decide(id));
    } catch (error) {
      if (!(error instanceof Refusal) || error.field) throw error;
      if (error instanceof TooLate) outcomes.late.push(error);
      else if (ids.length === 1) throw error;
      else refusals.push(error);
    }
  }
  if (refusals.length === 0) return outcomes;
  const distinct = new Map([...refusals, ...outcomes.late].map(({ message, wording }) => [message, wording]));
  const progress = phrase("moderation.someDone", { done: outcomes.done.length, total: ids.length });
  throw new Refusal(sentences(progress, ...distinct.values()));
}

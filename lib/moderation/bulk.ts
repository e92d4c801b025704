import { type Actor, requireModerator } from "@/lib/base/permissions";
import { Refusal } from "@/lib/base/refusal";

/**
 * Makes one decision, in its own transaction, for each ticked item, and says how many took effect.
 * An item that is refused does not stop the others; a fault in the form itself stops all.
 */
export async function forEachTicked(
  actor: Actor | null,
  ids: number[],
  decide: (id: number) => Promise<boolean>,
): Promise<number> {
  requireModerator(actor);
  if (ids.length === 0) throw new Refusal("Tick at least one item first.");
  const refusals: string[] = [];
  let done = 0;
  for (const id of ids) {
    try {
      if (await decide(id)) done++;
    } catch (error) {
      if (!(error instanceof Refusal) || error.field) throw error;
      refusals.push(error.message);
    }
  }
  if (refusals.length > 0) throw new Refusal(`${done} of ${ids.length} done. ${refusals.join(" ")}`);
  return done;
}

import { redirect } from "next/navigation";
import { TooLate } from "@/lib/audit/decision-records";
import { withQuery } from "@/lib/base/paths";
import type { Outcomes } from "@/lib/moderation/bulk";
import { decisionsById, type ListedDecision } from "@/lib/moderation/undo";
import { currentActor } from "./actor";
import { currentPath } from "./guard";
import { parseId, type Query } from "./params";

/**
 * Waits for a decision, then shows the page again with its outcome. The outcome travels in the address, because the
 * form is gone from the page by then. So does the typed reason of someone who came second.
 */
export async function showOutcome(work: Promise<number | Outcomes>, reason: string, path?: string): Promise<never> {
  const { done, late } = await work.then(
    (result): Outcomes => (typeof result === "number" ? { done: [result], late: [] } : result),
    (error: unknown): Outcomes => {
      if (error instanceof TooLate) return { done: [], late: [error] };
      throw error;
    },
  );
  redirect(
    withQuery(path ?? (await currentPath()), {
      done: done.join("-"),
      late: late.map(({ entryId }) => entryId ?? 0).join("-"),
      typed: late.length > 0 ? reason : null,
      // These ask a blog's page to fetch something again.
      ...{ notice: null, post: null, preview: null },
    }),
  );
}

export interface DecisionOutcome {
  done: ListedDecision[];
  /** The decisions that came before this person's. */
  first: ListedDecision[];
  /** An item changed, without anyone having decided on it. */
  changed: boolean;
  typed: string;
}

export async function readOutcome({ done = "", late = "", typed = "" }: Query): Promise<DecisionOutcome> {
  const actor = await currentActor();
  const idsIn = (text: string): number[] => [...new Set(text.split("-").flatMap((id) => parseId(id) ?? []))];
  const first = await decisionsById(actor, idsIn(late));
  return { done: await decisionsById(actor, idsIn(done)), first, changed: first.length < idsIn(late).length, typed };
}

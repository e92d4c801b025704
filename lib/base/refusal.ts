import { inEnglish } from "./messages/translator";
import type { Wording } from "./messages/wording";

/**
 * A request that cannot be met. Its wording is for the person who asked: the cause, then what to do.
 * A page says it in their language, and `message` has it in English.
 */
export class Refusal extends Error {
  /** `field` names the form field that the message belongs beside. */
  constructor(
    readonly wording: Wording,
    readonly field?: string,
  ) {
    super(inEnglish(wording));
  }
}

/** Shows any refusal of `work` beside that field, or with no field at the top of the form. */
export async function besideField<Result>(field: string | undefined, work: () => Promise<Result>): Promise<Result> {
  try {
    return await work();
  } catch (error) {
    throw error instanceof Refusal ? new Refusal(error.wording, field) : error;
  }
}

/** For `catch`, where another site's failure only means that there is nothing to be had. */
export function nullIfRefused(error: unknown): null {
  if (error instanceof Refusal) return null;
  throw error;
}

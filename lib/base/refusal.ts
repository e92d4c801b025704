/** A request that cannot be met. Its message is for the person who asked: the cause, then what to do. */
export class Refusal extends Error {
  /** `field` names the form field that the message belongs beside. */
  constructor(
    message: string,
    readonly field?: string,
  ) {
    super(message);
  }
}

/** Shows any refusal of `work` beside that field, or with no field at the top of the form. */
export async function besideField<Result>(field: string | undefined, work: () => Promise<Result>): Promise<Result> {
  try {
    return await work();
  } catch (error) {
    throw error instanceof Refusal ? new Refusal(error.message, field) : error;
  }
}

/** For `catch`, where another site's failure only means that there is nothing to be had. */
export function nullIfRefused(error: unknown): null {
  if (error instanceof Refusal) return null;
  throw error;
}

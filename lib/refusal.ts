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

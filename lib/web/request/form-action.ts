import { refresh } from "next/cache";
import { type Actor, SignInNeeded } from "@/lib/base/permissions";
import { Refusal } from "@/lib/base/refusal";
import type { FormAction } from "../form-state";
import { currentActor } from "./actor";
import { FormInput } from "./form-input";
import { redirectToSignIn } from "./guard";

/**
 * Makes a Server Action for `<Form>`. `work` may return a sentence to say on success, or redirect.
 * It checks no permission: the `lib` function that `work` calls does.
 */
export function formAction(work: (actor: Actor | null, input: FormInput) => Promise<unknown>): FormAction {
  return async (_previous, form) => {
    const input = new FormInput(form);
    try {
      const message = await work(await currentActor(), input);
      refresh();
      return typeof message === "string" ? { message } : {};
    } catch (error) {
      if (error instanceof SignInNeeded) return redirectToSignIn();
      if (!(error instanceof Refusal)) throw error;
      return { error: { message: error.message, field: error.field }, values: input.typedValues() };
    }
  };
}

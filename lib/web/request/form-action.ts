import { refresh } from "next/cache";
import { unstable_rethrow } from "next/navigation";
import type { z } from "zod";
import { isDiskFull } from "@/lib/base/disk";
import { parseInput } from "@/lib/base/fields";
import { log } from "@/lib/base/log";
import { firstOffered } from "@/lib/base/messages/choose-language";
import { translatorFor } from "@/lib/base/messages/translator";
import { isWording, phrase, type Wording } from "@/lib/base/messages/wording";
import { type Actor, SignInNeeded } from "@/lib/base/permissions";
import { Refusal } from "@/lib/base/refusal";
import { storable } from "@/lib/base/text/storable";
import { OVERSIZED_FILE_TYPE } from "@/lib/base/uploads";
import type { FormAction, FormState } from "../form-state";
import { currentActor } from "./actor";
import { redirectToSignIn } from "./guard";
import { currentTranslator } from "./translator";
import { currentBrowserLanguage } from "./viewer";

/** The fault being reported may be the database's, and then only the browser can say which language to use. */
async function inReadersLanguage(wording: Wording): Promise<string> {
  const t = await currentTranslator().catch(async () => translatorFor(firstOffered(await currentBrowserLanguage())));
  return t.say(wording);
}

/** A form's fields by name: a string, an uploaded file's bytes, or a list where a name was sent several times. */
async function fieldsOf(form: FormData): Promise<Record<string, unknown>> {
  const fields = [...new Set(form.keys())].map(async (name) => {
    const values = await Promise.all(
      form.getAll(name).map(async (value) => {
        if (typeof value === "string") return value;
        if (value.type === OVERSIZED_FILE_TYPE) return OVERSIZED_FILE_TYPE;
        return value.size > 0 ? Buffer.from(await value.arrayBuffer()) : null;
      }),
    );
    return [name, values.length > 1 ? values : values[0]];
  });
  return Object.fromEntries(await Promise.all(fields));
}

/** For an action that has no `<Form>` to show a refusal in. Gives null when the form does not fit the schema. */
export async function readForm<Schema extends z.ZodType>(
  schema: Schema,
  form: FormData,
): Promise<z.output<Schema> | null> {
  return schema.safeParse(await fieldsOf(form)).data ?? null;
}

/** What a refused form shows again. Passwords and secrets never travel back, and of a file only its name does. */
function typedValues(form: FormData): Record<string, string[]> {
  const names = [...new Set(form.keys())].filter((name) => !/^\$ACTION|password|secret/i.test(name));
  const textsOf = (name: string): string[] =>
    form.getAll(name).flatMap((value) => {
      if (typeof value === "string") return storable(value);
      return value.size > 0 ? storable(value.name) : [];
    });
  return Object.fromEntries(names.map((name) => [name, textsOf(name)]));
}

/**
 * Makes a Server Action for `<Form>`. `work` gets the parsed form, and may return a phrase to say on success, or redirect.
 * Nothing here checks permission: the `lib` function that `work` calls does.
 */
export function formAction<Schema extends z.ZodType>(
  schema: Schema,
  work: (actor: Actor | null, input: z.output<Schema>) => Promise<unknown>,
): FormAction {
  return async (_previous, form) => {
    const refused = async (wording: Wording, field?: string): Promise<FormState> => ({
      error: { message: await inReadersLanguage(wording), field },
      values: typedValues(form),
    });
    try {
      const message = await work(await currentActor(), parseInput(schema, await fieldsOf(form)));
      refresh();
      return isWording(message) ? { message: await inReadersLanguage(message) } : {};
    } catch (error) {
      if (error instanceof SignInNeeded) return redirectToSignIn();
      if (isDiskFull(error)) return refused(phrase("common.notSavedDiskFull"));
      if (error instanceof Refusal) return refused(error.wording, error.field);
      // Next redirects by throwing. Any other error would replace the page, and what was typed with it.
      unstable_rethrow(error);
      log().error({ err: error }, "a form could not be saved");
      return refused(phrase("common.notSavedFault"));
    }
  };
}

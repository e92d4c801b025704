// The parts that each action's schema is built from. They take a form's strings as well as JSON values.

import { z } from "zod";
import { inEnglish } from "./messages/translator";
import { phrase, type Wording } from "./messages/wording";
import { Refusal } from "./refusal";
import { timeZones } from "./text/dates";
import { languageCode } from "./text/languages";
import { storable } from "./text/storable";
import { OVERSIZED_FILE_TYPE, type UploadKind, uploadProblem } from "./uploads";

/** Checks what a form or a program sent. A mistake in something that a person typed is refused with its field's name. */
export function parseInput<Schema extends z.ZodType>(schema: Schema, input: unknown): z.output<Schema> {
  const result = schema.safeParse(input);
  if (result.success) return result.data;
  const [issue] = result.error.issues;
  if (issue?.code === "custom") throw new Refusal(issue.params?.wording ?? issue.message, issue.path[0]?.toString());
  // The other faults are in hidden fields and buttons, which have no place on the page for a message.
  throw new Refusal(phrase(issue?.code === "invalid_value" ? "common.chooseAnOption" : "common.incompleteForm"));
}

/** For Zod's `refine`: what to say when the check fails. */
export function saying(wording: Wording): { error(): string; params: { wording: Wording } } {
  return { error: () => inEnglish(wording), params: { wording } };
}

/** For Zod's `transform` and `superRefine`: refuses the value. */
export function addProblem(context: z.RefinementCtx, wording: Wording, field?: string): never {
  context.addIssue({
    code: "custom",
    message: inEnglish(wording),
    params: { wording },
    ...(field && { path: [field] }),
  });
  return z.NEVER;
}

/** Makes a Zod transform of a function that throws a `Refusal`. */
export function orIssue<Input, Output>(
  read: (value: Input) => Output,
): (value: Input, context: z.RefinementCtx) => Output {
  return (value, context) => {
    try {
      return read(value);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      return addProblem(context, error.wording);
    }
  };
}

/** Text exactly as it was typed, and empty when it is absent. */
export const rawTextField = z.string().default("").transform(storable);

interface TextRule {
  max: number;
  /** The message for an empty value. Without it, empty is allowed. */
  required?: Wording;
}

function withinRule({ max, required }: TextRule): (text: string, context: z.RefinementCtx) => void {
  return (text, context) => {
    if (required && !text) addProblem(context, required);
    if (text.length > max) addProblem(context, phrase("common.textTooLong", { length: text.length, max }));
  };
}

/** Trimmed text that keeps its line breaks. */
export function textField(rule: TextRule): z.ZodType<string> {
  return rawTextField.transform((text) => text.trim()).superRefine(withinRule(rule));
}

export function lineField(rule: TextRule): z.ZodType<string> {
  return rawTextField.transform((text) => text.replace(/\s+/g, " ").trim()).superRefine(withinRule(rule));
}

/** A whole number, or null when the field is left empty. */
export function numberField(min: number, max: number): z.ZodType<number | null> {
  return z
    .union([z.number(), z.null(), z.string().transform((text) => (text.trim() ? Number(text) : null))])
    .default(null)
    .refine(
      (number) => number === null || (Number.isInteger(number) && number >= min && number <= max),
      saying(phrase("common.enterWholeNumber", { min, max })),
    );
}

/** A form sends nothing, one value or several under one name. */
export function listField<Item>(item: z.ZodType<Item>): z.ZodType<Item[]> {
  return z
    .union([z.array(item), item.transform((only) => [only])])
    .default([])
    .transform((items) => [...new Set(items)]);
}

export const idField = z.coerce
  .number()
  .int()
  .min(0)
  .max(2 ** 31 - 1);
export const idsField = listField(idField);

/** When the person was shown what they now decide on. With it, a decision on something that has changed is refused. */
export const seenAtField = z.iso
  .datetime({ offset: true })
  .transform((text) => new Date(text))
  .optional();

/** A ticked box or a pressed button sends a value, and the others send none. */
export const checkboxField = z.union([z.boolean(), z.string().transform(Boolean)]).default(false);

/** A language's code, or null when the field is left empty. */
export const languageField = rawTextField
  .refine((text) => !text.trim() || languageCode(text), saying(phrase("common.noSuchLanguage")))
  .transform(languageCode);
export const languagesField = listField(languageField).transform((codes) => codes.flatMap((code) => code ?? []));

const UNKNOWN_ZONE = saying(phrase("common.chooseTimeZone"));
export const timeZoneField = rawTextField.refine((zone) => timeZones().includes(zone), UNKNOWN_ZONE);
export const optionalTimeZoneField = rawTextField
  .refine((zone) => !zone || timeZones().includes(zone), UNKNOWN_ZONE)
  .transform((zone) => zone || null);

/** An uploaded file's bytes, or null when none was chosen. */
export function uploadField(kind: UploadKind): z.ZodType<Buffer | null> {
  return z
    .unknown()
    .transform((file, context) => {
      if (Buffer.isBuffer(file) && !uploadProblem(kind, file.length)) return file;
      const isTooLarge = Buffer.isBuffer(file) || file === OVERSIZED_FILE_TYPE;
      return addProblem(context, (isTooLarge && uploadProblem(kind, Infinity)) || phrase("common.chooseFile"));
    })
    .nullable()
    .default(null);
}

export const emptySchema = z.object({});
export const idSchema = z.object({ id: idField });
export const tokenSchema = z.object({ token: rawTextField });

import { type ReactNode, useId } from "react";
import { Field } from "@/components/forms/fields";
import { useTranslator } from "@/lib/web/request/translator";

export type SavedReasons = { id: number; text: string }[];

interface Props {
  reasons: SavedReasons;
  label?: string;
  hint?: string;
  /** For a form with one button, where Enter can mean only one thing. */
  enterSubmits?: boolean;
}

/** Offers the saved reasons as one types. */
export function ReasonField({ reasons, label, hint, enterSubmits = false }: Props): ReactNode {
  const t = useTranslator();
  const listId = useId();
  return (
    <div>
      {/* Enter presses a form's first button. This one keeps it from deciding anything. */}
      {!enterSubmits && <button type="submit" disabled hidden />}
      <Field name="reason" label={label ?? t("moderation.reason")} hint={hint} list={listId} autoComplete="off" />
      <datalist id={listId}>
        {reasons.map(({ id, text }) => (
          <option key={id} value={text} />
        ))}
      </datalist>
    </div>
  );
}

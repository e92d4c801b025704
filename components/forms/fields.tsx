"use client";

import { type ComponentProps, type ReactNode, use, useEffect, useId } from "react";
import { FormStateContext } from "./form";

export interface Labelled {
  name: string;
  label: string;
  hint?: ReactNode;
  /** For a field of a plain GET form, which has no action to report one. */
  problem?: string;
}

export interface Option {
  value: string | number;
  label: string;
  hint?: string;
}

interface FieldState {
  typed: string[] | undefined;
  control: { id: string; name: string; autoFocus?: true; "aria-invalid"?: true; "aria-describedby": string };
  notes: ReactNode;
}

export function useField({ name, hint, problem: given }: Labelled): FieldState {
  const { error, values } = use(FormStateContext);
  const id = useId();
  const problem = error?.field === name ? error.message : given;
  useEffect(() => {
    if (error?.field === name) document.getElementById(id)?.focus();
  }, [error, name, id]);
  return {
    typed: values && (values[name] ?? []),
    // Without JavaScript a refusal is a new page, which must open at the field.
    control: { id, name, ...(problem && { autoFocus: true, "aria-invalid": true }), "aria-describedby": `${id}-notes` },
    notes: (
      <div id={`${id}-notes`}>
        {problem && (
          <p role="alert" className="mt-1.5 text-[0.9375rem] leading-normal font-medium text-bad">
            {problem}
          </p>
        )}
        {hint && <p className="quiet mt-1.5">{hint}</p>}
      </div>
    ),
  };
}

export function Row({ label, field, children }: { label: string; field: FieldState; children: ReactNode }): ReactNode {
  return (
    <div className="min-w-0 flex-1">
      <label htmlFor={field.control.id} className="label">
        {label}
      </label>
      {children}
      {field.notes}
    </div>
  );
}

interface FieldProps extends Labelled, Omit<ComponentProps<"input">, "name"> {
  /** A button on the same line. */
  beside?: ReactNode;
}

export function Field({ label, hint, problem, defaultValue, beside, ...input }: FieldProps): ReactNode {
  const field = useField({ name: input.name, label, hint, problem });
  return (
    <Row label={label} field={field}>
      <div className="flex gap-2.5">
        <input {...input} {...field.control} className="input" defaultValue={field.typed?.[0] ?? defaultValue} />
        {beside}
      </div>
    </Row>
  );
}

interface TextAreaProps extends Labelled, Omit<ComponentProps<"textarea">, "name"> {
  /** Sets the text in a fixed-width face. */
  code?: boolean;
}

export function TextArea({ label, hint, defaultValue, code = false, ...area }: TextAreaProps): ReactNode {
  const field = useField({ name: area.name, label, hint });
  return (
    <Row label={label} field={field}>
      <textarea
        rows={3}
        {...area}
        {...field.control}
        className={code ? "input font-mono text-sm" : "input"}
        defaultValue={field.typed?.[0] ?? defaultValue}
      />
    </Row>
  );
}

export function Select(props: Labelled & { options: Option[]; defaultValue?: string | number }): ReactNode {
  const field = useField(props);
  const chosen = field.typed?.[0] ?? props.defaultValue;
  return (
    <Row label={props.label} field={field}>
      {/* React applies a select's default only when it mounts. */}
      <select key={chosen} {...field.control} className="input" defaultValue={chosen}>
        {props.options.map(({ value, label }) => (
          <option key={value} value={value}>
            {label}
          </option>
        ))}
      </select>
    </Row>
  );
}

interface OptionGroupProps extends Labelled {
  type: "checkbox" | "radio";
  options: Option[];
  chosen?: (string | number)[];
  /** Short options run side by side. */
  inline?: boolean;
}

export function OptionGroup({ type, options, chosen = [], inline = false, ...labelled }: OptionGroupProps): ReactNode {
  const field = useField(labelled);
  const checked = new Set(field.typed ?? chosen.map(String));
  return (
    <fieldset aria-describedby={field.control["aria-describedby"]} className="min-w-0">
      <legend className="label">{labelled.label}</legend>
      <div className={inline ? "flex flex-wrap gap-x-6 gap-y-1.5" : "space-y-1.5"}>
        {options.map(({ value, label, hint }) => (
          <label key={value} className="flex min-w-0 items-start gap-2.5 text-base">
            <input
              type={type}
              name={labelled.name}
              value={value}
              defaultChecked={checked.has(String(value))}
              className="mt-1 size-4 shrink-0"
            />
            <span className="min-w-0">
              {label}
              {hint && <span className="quiet block">{hint}</span>}
            </span>
          </label>
        ))}
      </div>
      {field.notes}
    </fieldset>
  );
}

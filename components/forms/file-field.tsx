"use client";

import { type ReactNode, use, useEffect, useRef, useState } from "react";
import { useBrowserMessages } from "@/components/browser-messages";
import { isOverLimit, UPLOAD_LIMITS, type UploadKind } from "@/lib/base/uploads";
import { type Labelled, Row, useField } from "./fields";
import { FormStateContext } from "./form";

interface Props extends Omit<Labelled, "problem"> {
  kind: UploadKind;
  required?: boolean;
}

/** With JavaScript, a file that is too large is refused before it is uploaded, and a refused form keeps its file. */
export function FileField({ kind, label, hint, ...input }: Props): ReactNode {
  const { error, values } = use(FormStateContext);
  const [chosen, setChosen] = useState<File>();
  const t = useBrowserMessages();
  const problemWith = (file?: File): string | undefined =>
    file && isOverLimit(kind, file.size) ? t("browser.fileTooLarge", { limit: UPLOAD_LIMITS[kind] }) : undefined;
  const unsaved = error?.field !== input.name && values?.[input.name]?.[0];
  const reminder = unsaved && !chosen ? t("browser.fileNotSaved", { name: unsaved }) : undefined;
  const field = useField({ name: input.name, label, hint: reminder ?? hint, problem: problemWith(chosen) });
  const element = useRef<HTMLInputElement>(null);
  // React empties a form after each action, and a file cannot be given back as a default value.
  useEffect(() => {
    if (!error || !chosen || !element.current || element.current.files?.length) return;
    const files = new DataTransfer();
    files.items.add(chosen);
    element.current.files = files.files;
  }, [error, chosen]);
  useEffect(() => {
    const form = element.current?.form;
    const noteWhatIsSent = (): void => setChosen(element.current?.files?.[0]);
    form?.addEventListener("submit", noteWhatIsSent);
    return () => form?.removeEventListener("submit", noteWhatIsSent);
  }, []);
  return (
    <Row label={label} field={field}>
      <input
        accept={kind === "picture" ? "image/*,.heic,.heif" : undefined}
        {...input}
        {...field.control}
        ref={element}
        type="file"
        className="input"
        onChange={({ currentTarget }) => {
          const file = currentTarget.files?.[0];
          currentTarget.setCustomValidity(problemWith(file) ?? "");
          setChosen(file);
        }}
      />
    </Row>
  );
}

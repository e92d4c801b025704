import type { ReactNode } from "react";
import { Button } from "@/components/forms/button";
import { TextArea } from "@/components/forms/fields";
import { Form } from "@/components/forms/form";
import { Section } from "@/components/page";
import type { Note } from "@/lib/moderation/notes";
import type { FormAction } from "@/lib/web/form-state";
import { useTranslator } from "@/lib/web/request/translator";

interface Props {
  blogId: number | null;
  notes: Note[];
  timeZone: string;
}

export function NoteList({ blogId, notes, timeZone }: Props): ReactNode {
  const t = useTranslator();
  return notes
    .filter((note) => note.blogId === blogId)
    .map(({ id, at, author, text }) => (
      <p key={id} className="rounded-lg bg-panel px-3 py-2 text-base whitespace-pre-line wrap-anywhere">
        <span className="block text-sm text-quiet">
          {t("moderation.noteBy", { author, date: t.date(at, "date", timeZone) })}
        </span>
        {text}
      </p>
    ));
}

export function ModeratorNotes({ action, ...list }: Props & { blogId: number; action: FormAction }): ReactNode {
  const t = useTranslator();
  return (
    <Section id="notes" title={t("moderation.notes")} lead={t("moderation.notesLead")}>
      <Form action={action} hidden={{ id: list.blogId }} className="space-y-3">
        <NoteList {...list} />
        <TextArea name="note" label={t("moderation.privateNote")} rows={2} required />
        <Button>{t("moderation.addNote")}</Button>
      </Form>
    </Section>
  );
}

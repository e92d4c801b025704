import type { ReactNode } from "react";
import { Button } from "@/components/forms/button";
import { TextArea } from "@/components/forms/fields";
import { Form } from "@/components/forms/form";
import { Section } from "@/components/page";
import { formatDate } from "@/lib/base/text/dates";
import type { Note } from "@/lib/moderation/notes";
import type { FormAction } from "@/lib/web/form-state";

interface Props {
  blogId: number | null;
  notes: Note[];
  timeZone: string;
}

export function NoteList({ blogId, notes, timeZone }: Props): ReactNode {
  return notes
    .filter((note) => note.blogId === blogId)
    .map(({ id, at, author, text }) => (
      <p key={id} className="rounded-lg bg-panel px-3 py-2 text-base whitespace-pre-line wrap-anywhere">
        <span className="block text-sm text-quiet">
          Note by {author}, {formatDate(at, "date", timeZone)}
        </span>
        {text}
      </p>
    ));
}

export function ModeratorNotes({ action, ...list }: Props & { blogId: number; action: FormAction }): ReactNode {
  return (
    <Section id="notes" title="Moderators’ notes" lead="Only moderators see them, here and in the inbox.">
      <Form action={action} hidden={{ id: list.blogId }} className="space-y-3">
        <NoteList {...list} />
        <TextArea name="note" label="Private note" rows={2} required />
        <Button>Add note</Button>
      </Form>
    </Section>
  );
}

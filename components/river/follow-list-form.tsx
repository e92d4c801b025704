import type { ReactNode } from "react";
import { Button } from "@/components/forms/button";
import { FileField } from "@/components/forms/file-field";
import { Form } from "@/components/forms/form";
import { Section } from "@/components/page";
import type { FormAction } from "@/lib/web/form-state";

export function FollowListForm({ action }: { action: FormAction }): ReactNode {
  return (
    <Section
      title="Coming from a feed reader?"
      lead="Upload its OPML export to follow those of its blogs that are on this planet."
    >
      <Form action={action}>
        <FileField kind="list" name="list" label="OPML file" required />
        <Button>Upload and follow</Button>
      </Form>
    </Section>
  );
}

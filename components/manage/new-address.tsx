import type { ReactNode } from "react";
import { ModeratorsReason } from "@/components/blogs/submission-row";
import { Button } from "@/components/forms/button";
import { Field } from "@/components/forms/fields";
import { Form } from "@/components/forms/form";
import { Section } from "@/components/page";
import type { PastSubmission } from "@/lib/membership/submission-history";
import type { Managing } from "./managing";

export function NewAddress({ blog, action, mending }: Managing & { mending?: PastSubmission }): ReactNode {
  return (
    <Section
      id="address"
      title="Moving your blog"
      lead="The planet follows a permanent redirect by itself. Without one, send the new address: a moderator reviews it while the old one keeps running."
    >
      <Form action={action} hidden={{ id: blog.id }}>
        <ModeratorsReason reason={mending?.reason} />
        <Field
          defaultValue={mending?.feedUrl}
          name="address"
          label="New blog or feed address"
          inputMode="url"
          required
        />
        <Button>Send for review</Button>
      </Form>
    </Section>
  );
}

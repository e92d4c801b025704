import type { ReactNode } from "react";
import { Button } from "@/components/forms/button";
import { Field, TextArea } from "@/components/forms/fields";
import { Form } from "@/components/forms/form";
import type { Category } from "@/db/schema";
import type { ProofTokens } from "@/lib/membership/ownership-proof";
import type { FormAction } from "@/lib/web/form-state";
import { CategoryCheckboxes } from "./category-checkboxes";
import { ProofHelp } from "./proof-help";

interface Props {
  action: FormAction;
  feedUrl: string;
  draft: { name: string; note?: string; categoryIds?: number[] };
  categories: Category[];
  tokens: ProofTokens;
}

export function SubmissionForm({ action, feedUrl, draft, categories, tokens }: Props): ReactNode {
  return (
    <Form action={action} hidden={{ feedUrl }} className="mt-6 space-y-5">
      <Field
        name="name"
        label="Name"
        defaultValue={draft.name}
        required
        hint="Shown with every post. Many people use their own name."
      />
      <CategoryCheckboxes categories={categories} chosen={draft.categoryIds} />
      <TextArea
        name="note"
        label="Note for the moderators"
        defaultValue={draft.note}
        hint="Optional. Say how you are part of the community."
      />
      <details>
        <summary className="text-base text-quiet">Prove that the blog is yours (optional)</summary>
        <div className="mt-3">
          <ProofHelp tokens={tokens} />
        </div>
      </details>
      <Button look="primary">Submit for review</Button>
    </Form>
  );
}

import type { ReactNode } from "react";
import { CategoryCheckboxes } from "@/components/blogs/category-checkboxes";
import { Button } from "@/components/forms/button";
import { Field } from "@/components/forms/fields";
import { Form } from "@/components/forms/form";
import { ReasonField, type SavedReasons } from "@/components/moderation/reason-field";
import { Section } from "@/components/page";
import type { Category } from "@/db/schema";
import type { Managing } from "./managing";

interface ModeratorProps extends Managing {
  reasons: SavedReasons;
  categories: Category[];
  categoryIds: number[];
}

export function ModeratorSettings({ blog, action, reasons, categories, categoryIds }: ModeratorProps): ReactNode {
  return (
    <Section id="settings" title="Moderators’ settings">
      <Form action={action} hidden={{ id: blog.id }}>
        <Field name="address" label="Feed address" defaultValue={blog.feedUrl} required />
        <Field
          name="siteUrl"
          label="Site address"
          defaultValue={blog.siteUrl ?? ""}
          hint="Articles under it count as this blog’s own when another feed carries them too. Left empty, it comes from the feed."
        />
        <CategoryCheckboxes categories={categories} chosen={categoryIds} />
        <div className="grid gap-4 sm:grid-cols-3">
          <Field
            name="intervalMinutes"
            label="Minutes between checks"
            inputMode="numeric"
            defaultValue={blog.intervalMinutes ?? ""}
            hint="Leave it empty to follow the blog’s pace."
          />
          <Field
            name="holdThreshold"
            label="Hold threshold"
            inputMode="numeric"
            defaultValue={blog.holdThreshold}
            hint="More old or undated posts than this at once are held. Empty means 5."
          />
          <Field
            name="oldNumber"
            label="Old number"
            inputMode="numeric"
            defaultValue={blog.oldNumber ?? ""}
            hint="The N of Drupal’s /aggregator/sources/N."
          />
        </div>
        <ReasonField reasons={reasons} label="Reason for these settings" enterSubmits />
        <Button>Save settings</Button>
      </Form>
    </Section>
  );
}

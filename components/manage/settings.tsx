import type { ReactNode } from "react";
import { CategoryChoices } from "@/components/blogs/category-choices";
import { Face } from "@/components/face";
import { Button } from "@/components/forms/button";
import { Choices, Field, TextArea } from "@/components/forms/fields";
import { Form } from "@/components/forms/form";
import { ReasonField, type SavedReasons } from "@/components/moderation/reason-field";
import { Section } from "@/components/page";
import type { Category } from "@/db/schema";
import type { Managing } from "./managing";

export function Appearance({ blog, action, reasons }: Managing): ReactNode {
  return (
    <Section id="appearance" title="Name and face">
      <Form action={action} hidden={{ id: blog.id }}>
        <Field name="name" label="Name" defaultValue={blog.name} required />
        <TextArea name="description" label="Description" defaultValue={blog.description ?? ""} rows={2} />
        <div className="flex items-center gap-4">
          <Face blog={{ ...blog, faceId: blog.uploadedFaceId ?? blog.iconFaceId }} size="large" />
          <Field
            type="file"
            name="face"
            label="Face"
            accept="image/*"
            hint="Cropped to a circle. Without one, the blog’s own icon or its initials show."
          />
        </div>
        {blog.uploadedFaceId && (
          <Choices
            type="checkbox"
            name="removeFace"
            label="Uploaded picture"
            options={[{ value: "on", label: "Remove it" }]}
          />
        )}
        {reasons && <ReasonField reasons={reasons} label="Reason for the edit" enterSubmits />}
        <Button>Save name and face</Button>
      </Form>
    </Section>
  );
}

export function NewAddress({ blog, action }: Managing): ReactNode {
  return (
    <Section
      id="address"
      title="Moving your blog"
      lead="The planet follows a permanent redirect by itself. Without one, send the new address: a moderator reviews it while the old one keeps running."
    >
      <Form action={action} hidden={{ id: blog.id }}>
        <Field name="address" label="New blog or feed address" inputMode="url" required />
        <Button>Send for review</Button>
      </Form>
    </Section>
  );
}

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
          hint="Articles under it count as this blog’s own when another feed carries them too."
        />
        <CategoryChoices categories={categories} chosen={categoryIds} />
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
            hint="More old or undated posts than this at once are held."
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

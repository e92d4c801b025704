import type { ReactNode } from "react";
import { Face } from "@/components/face";
import { Button } from "@/components/forms/button";
import { Field, OptionGroup, TextArea } from "@/components/forms/fields";
import { FileField } from "@/components/forms/file-field";
import { Form } from "@/components/forms/form";
import { ReasonField } from "@/components/moderation/reason-field";
import { Section } from "@/components/page";
import type { Managing } from "./managing";

export function Appearance({ blog, action, reasons }: Managing): ReactNode {
  return (
    <Section id="appearance" title="Name and face">
      <Form action={action} hidden={{ id: blog.id }}>
        <Field name="name" label="Name" defaultValue={blog.name} required />
        <TextArea name="description" label="Description" defaultValue={blog.description ?? ""} rows={2} />
        <div className="flex items-center gap-4">
          <Face blog={{ ...blog, faceId: blog.uploadedFaceId ?? blog.iconFaceId }} size="large" />
          <FileField
            kind="picture"
            name="face"
            label="Face"
            hint="Cropped to a circle. Without one, the blog’s own icon or its initials show."
          />
        </div>
        {blog.uploadedFaceId && (
          <OptionGroup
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

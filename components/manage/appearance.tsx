import type { ReactNode } from "react";
import { Face } from "@/components/face";
import { Button } from "@/components/forms/button";
import { Field, OptionGroup, TextArea } from "@/components/forms/fields";
import { FileField } from "@/components/forms/file-field";
import { Form } from "@/components/forms/form";
import { ReasonField } from "@/components/moderation/reason-field";
import { Section } from "@/components/page";
import { useTranslator } from "@/lib/web/request/translator";
import type { Managing } from "./managing";

export function Appearance({ blog, action, reasons }: Managing): ReactNode {
  const t = useTranslator();
  return (
    <Section id="appearance" title={t("manage.nameAndFace")}>
      <Form action={action} hidden={{ id: blog.id }}>
        <Field name="name" label={t("manage.name")} defaultValue={blog.name} required />
        <TextArea name="description" label={t("manage.description")} defaultValue={blog.description ?? ""} rows={2} />
        <div className="flex items-center gap-4">
          <Face blog={{ ...blog, faceId: blog.uploadedFaceId ?? blog.iconFaceId }} size="large" />
          <FileField kind="picture" name="face" label={t("manage.face")} hint={t("manage.faceHint")} />
        </div>
        {blog.uploadedFaceId && (
          <OptionGroup
            type="checkbox"
            name="removeFace"
            label={t("manage.uploadedPicture")}
            options={[{ value: "on", label: t("manage.removePicture") }]}
          />
        )}
        {reasons && <ReasonField reasons={reasons} label={t("manage.reasonForEdit")} enterSubmits />}
        <Button>{t("manage.saveNameAndFace")}</Button>
      </Form>
    </Section>
  );
}

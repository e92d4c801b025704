import type { ReactNode } from "react";
import { Button } from "@/components/forms/button";
import { FileField } from "@/components/forms/file-field";
import { Form } from "@/components/forms/form";
import { Section } from "@/components/page";
import type { FormAction } from "@/lib/web/form-state";
import { useTranslator } from "@/lib/web/request/translator";

export function FollowListForm({ action }: { action: FormAction }): ReactNode {
  const t = useTranslator();
  return (
    <Section title={t("reading.fromFeedReader")} lead={t("reading.fromFeedReaderLead")}>
      <Form action={action}>
        <FileField kind="list" name="list" label={t("reading.opmlFile")} required />
        <Button>{t("reading.uploadAndFollow")}</Button>
      </Form>
    </Section>
  );
}

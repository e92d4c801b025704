import type { ReactNode } from "react";
import { ModeratorsReason } from "@/components/blogs/submission-row";
import { Button } from "@/components/forms/button";
import { Field } from "@/components/forms/fields";
import { Form } from "@/components/forms/form";
import { Section } from "@/components/page";
import type { PastSubmission } from "@/lib/membership/submission-history";
import { useTranslator } from "@/lib/web/request/translator";
import type { Managing } from "./managing";

export function NewAddress({ blog, action, mending }: Managing & { mending?: PastSubmission }): ReactNode {
  const t = useTranslator();
  return (
    <Section id="address" title={t("manage.movingTitle")} lead={t("manage.movingLead")}>
      <Form action={action} hidden={{ id: blog.id }}>
        <ModeratorsReason reason={mending?.reason} />
        <Field defaultValue={mending?.feedUrl} name="address" label={t("manage.newAddress")} inputMode="url" required />
        <Button>{t("manage.sendForReview")}</Button>
      </Form>
    </Section>
  );
}

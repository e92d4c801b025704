import type { ReactNode } from "react";
import { Button } from "@/components/forms/button";
import { Form } from "@/components/forms/form";
import { ReasonField } from "@/components/moderation/reason-field";
import { Section } from "@/components/page";
import { useTranslator } from "@/lib/web/request/translator";
import type { Managing } from "./managing";

export function HandPicking({ blog, action, reasons, moderates }: Managing & { moderates: boolean }): ReactNode {
  const t = useTranslator();
  const lead = blog.handPickedBy ? t("manage.pickingOnLead") : t("manage.pickingOffLead");
  return (
    <Section id="hand-picking" title={t("manage.handPicking")} lead={lead}>
      {blog.handPickedBy === "moderator" && !moderates ? (
        <p className="text-base">{t("manage.moderatorChose")}</p>
      ) : (
        <Form action={action} hidden={{ id: blog.id, handPicked: blog.handPickedBy ? "" : "on" }}>
          {reasons && <ReasonField reasons={reasons} label={t("manage.reasonForPicking")} enterSubmits />}
          <Button>{blog.handPickedBy ? t("manage.stopPicking") : t("manage.startPicking")}</Button>
        </Form>
      )}
    </Section>
  );
}

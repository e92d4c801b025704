import type { ReactNode } from "react";
import { Button } from "@/components/forms/button";
import { Form } from "@/components/forms/form";
import { ReasonField } from "@/components/moderation/reason-field";
import { Section } from "@/components/page";
import type { Translator } from "@/lib/base/messages/translator";
import { useTranslator } from "@/lib/web/request/translator";
import type { Managing } from "./managing";

interface Props extends Managing {
  owned: boolean;
  moderates: boolean;
  planetAnnounces: boolean;
}

function leadOf({ blog, planetAnnounces }: Props, t: Translator): string {
  if (blog.unannouncedBy) return t("manage.neverAnnounced");
  return planetAnnounces ? t("manage.planetAnnounces") : t("manage.planetDoesNotAnnounce");
}

export function Announcements(props: Props): ReactNode {
  const t = useTranslator();
  const { blog, action, reasons, owned, moderates } = props;
  const locked =
    (blog.unannouncedBy === "moderator" && !moderates && t("manage.moderatorChose")) ||
    (blog.unannouncedBy === "owner" && blog.ownerId && !owned && t("manage.ownerChose"));
  return (
    <Section id="announcements" title={t("manage.announcements")} lead={leadOf(props, t)}>
      {locked ? (
        <p className="text-base">{locked}</p>
      ) : (
        <Form action={action} hidden={{ id: blog.id, optedOut: blog.unannouncedBy ? "" : "on" }}>
          {reasons && <ReasonField reasons={reasons} label={t("manage.reasonForAnnouncing")} enterSubmits />}
          <Button>{blog.unannouncedBy ? t("manage.allowAnnouncements") : t("manage.optOut")}</Button>
        </Form>
      )}
    </Section>
  );
}

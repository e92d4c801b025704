import type { ReactNode } from "react";
import { Button } from "@/components/forms/button";
import { Disclosure } from "@/components/forms/disclosure";
import { OptionGroup } from "@/components/forms/fields";
import { Form } from "@/components/forms/form";
import { ReasonField } from "@/components/moderation/reason-field";
import { Section } from "@/components/page";
import type { StateChange } from "@/lib/membership/blog-states";
import type { FormAction } from "@/lib/web/form-state";
import { useTranslator } from "@/lib/web/request/translator";
import type { Managing } from "./managing";

interface Props extends Managing {
  changes: StateChange[];
  /** Given to the owner. */
  leave?: FormAction;
}

export function Membership({ blog, action, reasons, changes, leave }: Props): ReactNode {
  const t = useTranslator();
  const lead = t(changes.includes("suspend") ? "manage.membershipForModerators" : "manage.membershipLead");
  const leaving = [
    { value: "keep", label: t("manage.keepPosts"), hint: t("manage.keepPostsHint") },
    { value: "remove", label: t("manage.removePosts"), hint: t("manage.removePostsHint") },
  ];
  return (
    <Section id="membership" title={t("manage.membership")} lead={lead}>
      <Form action={action} hidden={{ id: blog.id }}>
        {reasons && (
          <ReasonField reasons={reasons} label={t("manage.reasonForChange")} hint={t("manage.toldAndLogged")} />
        )}
        {changes.length === 0 && <p className="text-base">{t("manage.moderatorStopped")}</p>}
        <div className="button-row">
          {changes.map((change) => (
            <Button key={change} look={change === "suspend" ? "danger" : "plain"} name="change" value={change}>
              {t(`manage.change.${change}`)}
            </Button>
          ))}
        </div>
      </Form>
      {leave && (
        <Form action={leave} hidden={{ id: blog.id }} className="mt-5 text-base">
          <Disclosure summary={t("manage.leavePlanet")}>
            <OptionGroup type="radio" name="posts" label={t("manage.yourPosts")} options={leaving} chosen={["keep"]} />
            <Button look="danger">{t("manage.leave")}</Button>
          </Disclosure>
        </Form>
      )}
    </Section>
  );
}

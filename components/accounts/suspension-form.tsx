import type { ReactNode } from "react";
import { Button } from "@/components/forms/button";
import { Disclosure } from "@/components/forms/disclosure";
import { Form } from "@/components/forms/form";
import { ReasonField, type SavedReasons } from "@/components/moderation/reason-field";
import type { Person } from "@/lib/accounts/people";
import type { FormAction } from "@/lib/web/form-state";
import { useTranslator } from "@/lib/web/request/translator";

export function SuspensionForm({
  person,
  action,
  reasons,
}: {
  person: Person;
  action: FormAction;
  reasons: SavedReasons;
}): ReactNode {
  const t = useTranslator();
  const lifting = person.suspendedAt !== null;
  return (
    <Form
      key={String(lifting)}
      action={action}
      hidden={{ person: person.id, change: lifting ? "lift" : "suspend" }}
      className="has-[[open]]:w-full"
    >
      <Disclosure summary={lifting ? t("account.liftSuspensionOpen") : t("account.suspendOpen")}>
        <ReasonField reasons={reasons} enterSubmits hint={t("account.suspendHint")} />
        <Button look={lifting ? "plain" : "danger"}>
          {lifting ? t("account.liftSuspension") : t("account.suspend")}
        </Button>
      </Disclosure>
    </Form>
  );
}

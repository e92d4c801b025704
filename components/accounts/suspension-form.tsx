import type { ReactNode } from "react";
import { Button } from "@/components/forms/button";
import { Disclosure } from "@/components/forms/disclosure";
import { Form } from "@/components/forms/form";
import { ReasonField, type SavedReasons } from "@/components/moderation/reason-field";
import type { Person } from "@/lib/accounts/people";
import type { FormAction } from "@/lib/web/form-state";

export function SuspensionForm({
  person,
  action,
  reasons,
}: {
  person: Person;
  action: FormAction;
  reasons: SavedReasons;
}): ReactNode {
  const lifting = person.suspendedAt !== null;
  return (
    <Form
      key={String(lifting)}
      action={action}
      hidden={{ person: person.id, change: lifting ? "lift" : "suspend" }}
      className="has-[[open]]:w-full"
    >
      <Disclosure summary={lifting ? "Lift suspension…" : "Suspend…"}>
        <ReasonField reasons={reasons} enterSubmits hint="The person is told, and the public log shows it." />
        <Button look={lifting ? "plain" : "danger"}>{lifting ? "Lift suspension" : "Suspend account"}</Button>
      </Disclosure>
    </Form>
  );
}

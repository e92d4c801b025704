import type { ReactNode } from "react";
import { Button } from "@/components/forms/button";
import { Form } from "@/components/forms/form";
import type { Person } from "@/lib/accounts/people";
import type { FormAction } from "@/lib/web/form-state";
import { useTranslator } from "@/lib/web/request/translator";

export function RoleForm({ person, action }: { person: Person; action: FormAction }): ReactNode {
  const t = useTranslator();
  return (
    <Form action={action} hidden={{ person: person.id }} className="flex flex-wrap items-center gap-x-2">
      {/* React applies a select's default only when it mounts. */}
      <select
        key={person.role}
        name="role"
        aria-label={t("account.roleOf", { name: person.name })}
        defaultValue={person.role}
        className="input w-auto"
      >
        <option value="reader">{t("account.reader")}</option>
        <option value="moderator">{t("account.moderator")}</option>
        <option value="admin">{t("account.admin")}</option>
      </select>
      <Button>{t("account.setRole")}</Button>
    </Form>
  );
}

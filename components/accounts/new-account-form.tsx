import type { ReactNode } from "react";
import { Button } from "@/components/forms/button";
import { Form } from "@/components/forms/form";
import type { FormAction } from "@/lib/web/form-state";
import { useTranslator } from "@/lib/web/request/translator";
import { EmailField, NameField, NewPasswordField } from "./fields";

export function NewAccountForm({ action, hidden }: { action: FormAction; hidden: Record<string, string> }): ReactNode {
  const t = useTranslator();
  return (
    <Form action={action} hidden={hidden}>
      <NameField />
      <EmailField />
      <NewPasswordField label={t("account.password")} />
      <Button look="primary">{t("account.create")}</Button>
    </Form>
  );
}

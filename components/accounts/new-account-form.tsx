import type { ReactNode } from "react";
import { Button } from "@/components/forms/button";
import { Form } from "@/components/forms/form";
import type { FormAction } from "@/lib/web/form-state";
import { EmailField, NameField, NewPasswordField } from "./fields";

export function NewAccountForm({ action, hidden }: { action: FormAction; hidden: Record<string, string> }): ReactNode {
  return (
    <Form action={action} hidden={hidden}>
      <NameField />
      <EmailField />
      <NewPasswordField label="Password" />
      <Button look="primary">Create account</Button>
    </Form>
  );
}

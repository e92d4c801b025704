import type { ReactNode } from "react";
import { Field } from "@/components/forms/fields";
import { MIN_PASSWORD_LENGTH } from "@/lib/accounts/limits";
import { useTranslator } from "@/lib/web/request/translator";

export function EmailField({ label }: { label?: string }): ReactNode {
  const t = useTranslator();
  return <Field name="email" label={label ?? t("account.email")} type="email" autoComplete="username" required />;
}

export function NameField({ name }: { name?: string }): ReactNode {
  const t = useTranslator();
  return (
    <Field
      name="name"
      label={t("account.name")}
      autoComplete="name"
      defaultValue={name}
      required
      hint={t("account.nameHint")}
    />
  );
}

export function NewPasswordField({ label }: { label: string }): ReactNode {
  const t = useTranslator();
  return (
    <Field
      name="password"
      label={label}
      type="password"
      autoComplete="new-password"
      required
      hint={t("account.passwordHint", { min: MIN_PASSWORD_LENGTH })}
    />
  );
}

export function CurrentPasswordField(): ReactNode {
  const t = useTranslator();
  return (
    <Field
      name="currentPassword"
      label={t("account.currentPassword")}
      type="password"
      autoComplete="current-password"
      required
    />
  );
}

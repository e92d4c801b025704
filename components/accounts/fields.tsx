import type { ReactNode } from "react";
import { Field } from "@/components/forms/fields";
import { MIN_PASSWORD_LENGTH } from "@/lib/accounts/limits";

export function EmailField({ label = "Email" }: { label?: string }): ReactNode {
  return <Field name="email" label={label} type="email" autoComplete="username" required />;
}

export function NameField({ name }: { name?: string }): ReactNode {
  return (
    <Field
      name="name"
      label="Name"
      autoComplete="name"
      defaultValue={name}
      required
      hint="Shown to moderators, in the moderation log, and with a blog that you prove is yours."
    />
  );
}

export function NewPasswordField({ label }: { label: string }): ReactNode {
  return (
    <Field
      name="password"
      label={label}
      type="password"
      autoComplete="new-password"
      required
      hint={`At least ${MIN_PASSWORD_LENGTH} characters.`}
    />
  );
}

export function CurrentPasswordField(): ReactNode {
  return (
    <Field name="currentPassword" label="Current password" type="password" autoComplete="current-password" required />
  );
}

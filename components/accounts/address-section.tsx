import type { ReactNode } from "react";
import { Button } from "@/components/forms/button";
import { Form } from "@/components/forms/form";
import { Section } from "@/components/page";
import type { Profile } from "@/lib/accounts/profile";
import type { FormAction } from "@/lib/web/form-state";
import { CurrentPasswordField, EmailField } from "./fields";

interface Props {
  profile: Profile;
  change: FormAction;
  resend: FormAction;
}

export function AddressSection({ profile, change, resend }: Props): ReactNode {
  const pending = profile.pendingEmail
    ? ` A change to ${profile.pendingEmail} is waiting for you to open its link.`
    : "";
  return (
    <Section id="address" title="Email address" lead={`Your account uses ${profile.email}.${pending}`}>
      {profile.unconfirmed && (
        <Form action={resend} className="card mb-6 space-y-3 text-base">
          <p>
            It is not confirmed yet. Until you open the link that was sent to it, you cannot submit a blog or get mail.
          </p>
          <Button>Send the link again</Button>
        </Form>
      )}
      <Form action={change}>
        <EmailField label="New address" />
        {profile.hasPassword && <CurrentPasswordField />}
        <Button>Change address</Button>
      </Form>
    </Section>
  );
}

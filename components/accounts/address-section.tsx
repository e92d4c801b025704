import type { ReactNode } from "react";
import { Button } from "@/components/forms/button";
import { Form } from "@/components/forms/form";
import { Section } from "@/components/page";
import type { Profile } from "@/lib/accounts/profile";
import { phrase, sentences } from "@/lib/base/messages/wording";
import type { FormAction } from "@/lib/web/form-state";
import { useTranslator } from "@/lib/web/request/translator";
import { CurrentPasswordField, EmailField } from "./fields";

interface Props {
  profile: Profile;
  change: FormAction;
  resend: FormAction;
}

export function AddressSection({ profile, change, resend }: Props): ReactNode {
  const t = useTranslator();
  const pending = profile.pendingEmail && phrase("account.addressPending", { email: profile.pendingEmail });
  const lead = sentences(phrase("account.addressInUse", { email: profile.email }), pending);
  return (
    <Section id="address" title={t("account.emailAddress")} lead={t.say(lead)}>
      {profile.unconfirmed && (
        <Form action={resend} className="card mb-6 space-y-3 text-base">
          <p>{t("account.notConfirmed")}</p>
          <Button>{t("account.sendLinkAgain")}</Button>
        </Form>
      )}
      <Form action={change}>
        <EmailField label={t("account.newAddress")} />
        {profile.hasPassword && <CurrentPasswordField />}
        <Button>{t("account.changeAddress")}</Button>
      </Form>
    </Section>
  );
}

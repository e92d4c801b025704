import type { ReactNode } from "react";
import { AddressSection } from "@/components/accounts/address-section";
import { DeletionSection } from "@/components/accounts/deletion-section";
import { NameField } from "@/components/accounts/fields";
import { AreaTabs } from "@/components/area-tabs";
import { Button } from "@/components/forms/button";
import { OptionGroup } from "@/components/forms/fields";
import { Form } from "@/components/forms/form";
import { Message } from "@/components/message";
import { Section } from "@/components/page";
import { loadProfile } from "@/lib/accounts/profile";
import { guarded } from "@/lib/web/request/guard";
import { currentTranslator, titled } from "@/lib/web/request/translator";
import { changeAddress, deleteOwnAccount, saveProfile, sendConfirmationAgain } from "./actions";

export const generateMetadata = titled("site.tabProfile");

export default async function ProfilePage(): Promise<ReactNode> {
  const t = await currentTranslator();
  const profile = await guarded(loadProfile);
  return (
    <>
      <AreaTabs area="Account" current="/account/profile" />
      <Form action={saveProfile}>
        <NameField name={profile.name} />
        <div id="mail">
          <OptionGroup
            type="checkbox"
            name="kinds"
            label={t("account.mailAbout")}
            options={profile.mail.map(({ kind, about }) => ({ value: kind, label: t.say(about) }))}
            chosen={profile.mail.filter(({ wanted }) => wanted).map(({ kind }) => kind)}
            hint={<Message id="account.digestElsewhere" links={{ reading: "/account/reading" }} />}
          />
        </div>
        <Button look="primary">{t("account.saveProfile")}</Button>
      </Form>
      <AddressSection profile={profile} change={changeAddress} resend={sendConfirmationAgain} />

      <Section id="export" title={t("account.yourData")} lead={t("account.yourDataLead")}>
        <a href="/account/export" className="button">
          {t("account.exportData")}
        </a>
      </Section>
      <DeletionSection profile={profile} action={deleteOwnAccount} />
    </>
  );
}

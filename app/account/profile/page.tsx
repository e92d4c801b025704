import type { Metadata } from "next";
import type { ReactNode } from "react";
import { AddressSection } from "@/components/accounts/address-section";
import { DeletionSection } from "@/components/accounts/deletion-section";
import { NameField } from "@/components/accounts/fields";
import { AreaTabs } from "@/components/area-tabs";
import { Button } from "@/components/forms/button";
import { OptionGroup } from "@/components/forms/fields";
import { Form } from "@/components/forms/form";
import { Section } from "@/components/page";
import { loadProfile } from "@/lib/accounts/profile";
import { guarded } from "@/lib/web/request/guard";
import { changeAddress, deleteOwnAccount, saveProfile, sendConfirmationAgain } from "./actions";

export const metadata: Metadata = { title: "Profile" };

export default async function ProfilePage(): Promise<ReactNode> {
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
            label="Get mail about"
            options={profile.mail.map(({ kind, about }) => ({ value: kind, label: about }))}
            chosen={profile.mail.filter(({ wanted }) => wanted).map(({ kind }) => kind)}
            hint={
              <>
                A digest of your timeline is one of your <a href="/account/reading">reading preferences</a>.
              </>
            }
          />
        </div>
        <Button look="primary">Save profile</Button>
      </Form>
      <AddressSection profile={profile} change={changeAddress} resend={sendConfirmationAgain} />

      <Section id="export" title="Your data" lead="All that this planet holds about you, as one JSON file.">
        <a href="/account/export" className="button">
          Export your data
        </a>
      </Section>
      <DeletionSection profile={profile} action={deleteOwnAccount} />
    </>
  );
}

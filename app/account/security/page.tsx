import type { Metadata } from "next";
import type { ReactNode } from "react";
import { signOut } from "@/app/signin/actions";
import { CurrentPasswordField, NewPasswordField } from "@/components/accounts/fields";
import { ProviderLinks } from "@/components/accounts/provider-links";
import { SignInList } from "@/components/accounts/sign-in-list";
import { AreaTabs } from "@/components/area-tabs";
import { Button } from "@/components/forms/button";
import { Form } from "@/components/forms/form";
import { Outcome } from "@/components/notice";
import { Section } from "@/components/page";
import { IDENTITY_PROBLEMS, listProviderLinks } from "@/lib/accounts/identities";
import { hasPassword } from "@/lib/accounts/password-change";
import { listSignIns } from "@/lib/accounts/sign-ins";
import { currentSignInId } from "@/lib/web/auth/session-cookie";
import { signedInActor } from "@/lib/web/request/guard";
import { type PageInput, readQuery } from "@/lib/web/request/params";
import { link, savePassword, signOutElsewhere, signOutThere, unlink } from "./actions";

export const metadata: Metadata = { title: "Security" };

const OUTCOMES = {
  password: "Your new password is set, and you are signed in. Reader apps need new tokens.",
  ended: "That sign-in has ended.",
  "ended-others": "You are signed out everywhere else.",
  linked: "The provider is linked. You can now sign in through it.",
  unlinked: "The provider is no longer linked.",
};

export default async function SecurityPage({ searchParams }: PageInput): Promise<ReactNode> {
  const actor = await signedInActor();
  const [query, currentId, passwordIsSet, signIns, providers] = await Promise.all([
    readQuery(searchParams),
    currentSignInId(),
    hasPassword(actor),
    listSignIns(actor),
    listProviderLinks(actor),
  ]);
  return (
    <>
      <AreaTabs area="Account" current="/account/security" />
      <Outcome code={query.notice} messages={OUTCOMES} />
      <Outcome code={query.error} messages={IDENTITY_PROBLEMS} tone="bad" />
      <Section
        title="Password"
        lead={
          passwordIsSet
            ? "Changing it signs you out everywhere else, and revokes your apps’ tokens."
            : "You have none yet. Set one to sign in without a provider."
        }
      >
        <Form action={savePassword}>
          {passwordIsSet && <CurrentPasswordField />}
          <NewPasswordField label="New password" />
          <Button>{passwordIsSet ? "Change password" : "Set password"}</Button>
        </Form>
      </Section>
      <Section title="Where you are signed in">
        <SignInList
          signIns={signIns}
          currentId={currentId}
          endThis={signOut}
          endOne={signOutThere}
          endOthers={signOutElsewhere}
        />
      </Section>
      <ProviderLinks providers={providers} link={link} unlink={unlink} />
    </>
  );
}

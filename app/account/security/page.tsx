import type { ReactNode } from "react";
import { signOut } from "@/app/signin/actions";
import { CurrentPasswordField, NewPasswordField } from "@/components/accounts/fields";
import { ProviderLinks } from "@/components/accounts/provider-links";
import { SignInList } from "@/components/accounts/sign-in-list";
import { AreaTabs } from "@/components/area-tabs";
import { Button } from "@/components/forms/button";
import { Form } from "@/components/forms/form";
import { Notice, Outcome } from "@/components/notice";
import { Section } from "@/components/page";
import { identityProblem, listProviderLinks } from "@/lib/accounts/identities";
import { hasPassword } from "@/lib/accounts/password-change";
import { listSignIns } from "@/lib/accounts/sign-ins";
import { currentSignInId } from "@/lib/web/auth/session-cookie";
import { signedInActor } from "@/lib/web/request/guard";
import { type PageInput, readQuery } from "@/lib/web/request/params";
import { currentTranslator, titled } from "@/lib/web/request/translator";
import { link, savePassword, signOutElsewhere, signOutThere, unlink } from "./actions";

export const generateMetadata = titled("site.tabSecurity");

export default async function SecurityPage({ searchParams }: PageInput): Promise<ReactNode> {
  const t = await currentTranslator();
  const outcomes = {
    password: t("account.passwordReset"),
    ended: t("account.signInEnded"),
    "ended-others": t("account.otherSignInsEnded"),
    linked: t("account.providerLinked"),
    unlinked: t("account.providerUnlinked"),
  };
  const actor = await signedInActor();
  const [query, currentId, passwordIsSet, signIns, providers] = await Promise.all([
    readQuery(searchParams),
    currentSignInId(),
    hasPassword(actor),
    listSignIns(actor),
    listProviderLinks(actor),
  ]);
  const problem = identityProblem(query.error);
  return (
    <>
      <AreaTabs area="Account" current="/account/security" />
      <Outcome code={query.notice} messages={outcomes} />
      {problem && <Notice tone="bad">{t.say(problem)}</Notice>}
      <Section
        title={t("account.password")}
        lead={passwordIsSet ? t("account.changePasswordLead") : t("account.noPasswordLead")}
      >
        <Form action={savePassword}>
          {passwordIsSet && <CurrentPasswordField />}
          <NewPasswordField label={t("account.newPassword")} />
          <Button>{passwordIsSet ? t("account.changePassword") : t("account.setPassword")}</Button>
        </Form>
      </Section>
      <Section title={t("account.signIns")}>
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

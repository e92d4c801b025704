import type { ReactNode } from "react";
import { signInByProvider } from "@/app/signin/actions";
import { EntryPage } from "@/components/accounts/entry-page";
import { NewAccountForm } from "@/components/accounts/new-account-form";
import { ProviderButtons } from "@/components/accounts/provider-buttons";
import { Message } from "@/components/message";
import { Notice } from "@/components/notice";
import { outsideProviders } from "@/lib/accounts/providers";
import { SIGN_UP_REFUSALS } from "@/lib/accounts/sign-up";
import { loadPlanet } from "@/lib/planet/settings";
import { landingPath, withNext } from "@/lib/web/auth/landing";
import { type PageInput, readQuery } from "@/lib/web/request/params";
import { currentTranslator, titled } from "@/lib/web/request/translator";
import { createAccount } from "./actions";

export const generateMetadata = titled("account.signUpTitle");

export default async function SignUpPage({ searchParams }: PageInput): Promise<ReactNode> {
  const t = await currentTranslator();
  const [query, { signUp }] = await Promise.all([readQuery(searchParams), loadPlanet()]);
  const next = landingPath(query.next);
  const lead = <Message id="account.signUpLead" links={{ signIn: withNext("/signin", next) }} />;
  return (
    <EntryPage title={t("account.signUpTitle")} lead={lead}>
      {signUp === "open" ? (
        <NewAccountForm action={createAccount} hidden={{ next }} />
      ) : (
        <Notice>{t.say(SIGN_UP_REFUSALS[signUp])}</Notice>
      )}
      {signUp !== "closed" && <ProviderButtons action={signInByProvider} providers={outsideProviders()} next={next} />}
    </EntryPage>
  );
}

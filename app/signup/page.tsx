import type { Metadata } from "next";
import type { ReactNode } from "react";
import { signInByProvider } from "@/app/signin/actions";
import { EntryPage } from "@/components/accounts/entry-page";
import { NewAccountForm } from "@/components/accounts/new-account-form";
import { ProviderButtons } from "@/components/accounts/provider-buttons";
import { Notice } from "@/components/notice";
import { outsideProviders } from "@/lib/accounts/providers";
import { SIGN_UP_REFUSALS } from "@/lib/accounts/sign-up";
import { loadPlanet } from "@/lib/planet/settings";
import { landingPath, withNext } from "@/lib/web/auth/landing";
import { type PageInput, readQuery } from "@/lib/web/request/params";
import { createAccount } from "./actions";

export const metadata: Metadata = { title: "Create an account" };

export default async function SignUpPage({ searchParams }: PageInput): Promise<ReactNode> {
  const [query, { signUp }] = await Promise.all([readQuery(searchParams), loadPlanet()]);
  const next = landingPath(query.next);
  const lead = (
    <>
      Get a timeline of your own, and submit your blog. Already have an account?{" "}
      <a href={withNext("/signin", next)}>Sign in</a>.
    </>
  );
  return (
    <EntryPage title="Create an account" lead={lead}>
      {signUp === "open" ? (
        <NewAccountForm action={createAccount} hidden={{ next }} />
      ) : (
        <Notice>{SIGN_UP_REFUSALS[signUp]}</Notice>
      )}
      {signUp !== "closed" && <ProviderButtons action={signInByProvider} providers={outsideProviders()} next={next} />}
    </EntryPage>
  );
}

import type { Metadata } from "next";
import type { ReactNode } from "react";
import { EntryPage } from "@/components/accounts/entry-page";
import { EmailField } from "@/components/accounts/fields";
import { ProviderButtons } from "@/components/accounts/provider-buttons";
import { Button } from "@/components/forms/button";
import { Field } from "@/components/forms/fields";
import { Form } from "@/components/forms/form";
import { Notice, Outcome } from "@/components/notice";
import { IDENTITY_PROBLEMS } from "@/lib/accounts/identities";
import { outsideProviders } from "@/lib/accounts/providers";
import { loadPlanet } from "@/lib/planet/settings";
import { landingPath, withNext } from "@/lib/web/auth/landing";
import { currentActor } from "@/lib/web/request/actor";
import { type PageInput, readQuery } from "@/lib/web/request/params";
import { signInByPassword, signInByProvider } from "./actions";

export const metadata: Metadata = { title: "Sign in" };

const PROBLEMS = { ...IDENTITY_PROBLEMS, other: "Signing in was cancelled or did not work. Try again." };

export default async function SignInPage({ searchParams }: PageInput): Promise<ReactNode> {
  const [query, actor, planet] = await Promise.all([readQuery(searchParams), currentActor(), loadPlanet()]);
  const next = landingPath(query.next);
  const problem = query.error && (Object.hasOwn(PROBLEMS, query.error) ? query.error : "other");
  const invitation = (
    <>
      New here? <a href={withNext("/signup", next)}>Create an account</a>.
    </>
  );
  return (
    <EntryPage title="Sign in" lead={planet.signUp !== "closed" && invitation}>
      <Outcome code={problem} messages={PROBLEMS} tone="bad" />
      <Outcome code={query.notice} messages={{ deleted: "Your account has been deleted." }} />
      {actor && (
        <Notice>
          You are signed in as {actor.name}. <a href={next}>Carry on</a>, or use another account below.
        </Notice>
      )}
      <Form action={signInByPassword} hidden={{ next }}>
        <EmailField />
        <Field name="password" label="Password" type="password" autoComplete="current-password" required />
        <div className="flex flex-wrap items-center justify-between gap-3 text-base">
          <Button look="primary">Sign in</Button>
          <a href="/reset">Forgot your password?</a>
        </div>
      </Form>
      <ProviderButtons action={signInByProvider} providers={outsideProviders()} next={next} />
    </EntryPage>
  );
}

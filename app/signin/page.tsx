import type { ReactNode } from "react";
import { EntryPage } from "@/components/accounts/entry-page";
import { EmailField } from "@/components/accounts/fields";
import { ProviderButtons } from "@/components/accounts/provider-buttons";
import { Button } from "@/components/forms/button";
import { Field } from "@/components/forms/fields";
import { Form } from "@/components/forms/form";
import { Message } from "@/components/message";
import { Notice, Outcome } from "@/components/notice";
import { identityProblem } from "@/lib/accounts/identities";
import { outsideProviders } from "@/lib/accounts/providers";
import { phrase } from "@/lib/base/messages/wording";
import { loadPlanet } from "@/lib/planet/settings";
import { landingPath, withNext } from "@/lib/web/auth/landing";
import { currentActor } from "@/lib/web/request/actor";
import { type PageInput, readQuery } from "@/lib/web/request/params";
import { currentTranslator, titled } from "@/lib/web/request/translator";
import { signInByPassword, signInByProvider } from "./actions";

export const generateMetadata = titled("site.signIn");

export default async function SignInPage({ searchParams }: PageInput): Promise<ReactNode> {
  const t = await currentTranslator();
  const [query, actor, planet] = await Promise.all([readQuery(searchParams), currentActor(), loadPlanet()]);
  const next = landingPath(query.next);
  const problem = query.error && (identityProblem(query.error) ?? phrase("account.signInFailed"));
  const invitation = <Message id="account.newHere" links={{ signUp: withNext("/signup", next) }} />;
  return (
    <EntryPage title={t("site.signIn")} lead={planet.signUp !== "closed" && invitation}>
      {problem && <Notice tone="bad">{t.say(problem)}</Notice>}
      <Outcome code={query.notice} messages={{ deleted: t("account.deleted") }} />
      {actor && (
        <Notice>
          <Message id="account.alreadySignedIn" values={{ name: actor.name }} links={{ next: next }} />
        </Notice>
      )}
      <Form action={signInByPassword} hidden={{ next }}>
        <EmailField />
        <Field name="password" label={t("account.password")} type="password" autoComplete="current-password" required />
        <div className="flex flex-wrap items-center justify-between gap-3 text-base">
          <Button look="primary">{t("site.signIn")}</Button>
          <a href="/reset">{t("account.forgotPassword")}</a>
        </div>
      </Form>
      <ProviderButtons action={signInByProvider} providers={outsideProviders()} next={next} />
    </EntryPage>
  );
}

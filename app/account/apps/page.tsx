import type { ReactNode } from "react";
import { AppSettings } from "@/components/accounts/app-settings";
import { NewTokenForm, TokenList } from "@/components/accounts/tokens";
import { AreaTabs } from "@/components/area-tabs";
import { Outcome } from "@/components/notice";
import { Section } from "@/components/page";
import { listTokens } from "@/lib/accounts/access-tokens";
import { config } from "@/lib/base/config";
import { isModerator } from "@/lib/base/permissions";
import { signedInActor } from "@/lib/web/request/guard";
import { type PageInput, readQuery } from "@/lib/web/request/params";
import { currentTranslator, titled } from "@/lib/web/request/translator";
import { makeToken, revoke } from "./actions";

export const generateMetadata = titled("account.appsTitle");

export default async function AppsPage({ searchParams }: PageInput): Promise<ReactNode> {
  const t = await currentTranslator();
  const outcomes = { revoked: t("account.tokenRevoked") };
  const actor = await signedInActor();
  const [query, tokens] = await Promise.all([readQuery(searchParams), listTokens(actor)]);
  return (
    <>
      <AreaTabs area="Account" current="/account/apps" />
      <Outcome code={query.notice} messages={outcomes} />
      <NewTokenForm action={makeToken} mayModerate={isModerator(actor)} />
      <Section title={t("account.inReaderApp")} lead={t("account.inReaderAppLead")}>
        <AppSettings address={config().ORRERY_URL} email={actor.email} />
      </Section>
      <Section title={t("account.yourTokens")}>
        <TokenList tokens={tokens} revoke={revoke} />
      </Section>
    </>
  );
}

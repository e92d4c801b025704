import type { Metadata } from "next";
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
import { makeToken, revoke } from "./actions";

export const metadata: Metadata = { title: "Apps and tokens" };

const OUTCOMES = { revoked: "That token no longer works." };

export default async function AppsPage({ searchParams }: PageInput): Promise<ReactNode> {
  const actor = await signedInActor();
  const [query, tokens] = await Promise.all([readQuery(searchParams), listTokens(actor)]);
  return (
    <>
      <AreaTabs area="Account" current="/account/apps" />
      <Outcome code={query.notice} messages={OUTCOMES} />
      <NewTokenForm action={makeToken} mayModerate={isModerator(actor)} />
      <Section title="In a reader app" lead="An app shows your timeline, and keeps read and saved posts in step.">
        <AppSettings address={config().ORRERY_URL} email={actor.email} />
      </Section>
      <Section title="Your tokens">
        <TokenList tokens={tokens} revoke={revoke} />
      </Section>
    </>
  );
}

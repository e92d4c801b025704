import type { Metadata } from "next";
import type { ReactNode } from "react";
import { EntryPage } from "@/components/accounts/entry-page";
import { NewAccountForm } from "@/components/accounts/new-account-form";
import { Message } from "@/components/message";
import { setupState } from "@/lib/accounts/first-admin";
import { type PageInput, readQuery } from "@/lib/web/request/params";
import { currentTranslator } from "@/lib/web/request/translator";
import { createAdmin } from "./actions";

export async function generateMetadata(): Promise<Metadata> {
  const t = await currentTranslator();
  return { title: t("account.setupTitle"), robots: "noindex" };
}

export default async function SetupPage({ searchParams }: PageInput): Promise<ReactNode> {
  const t = await currentTranslator();
  const { token = "" } = await readQuery(searchParams);
  switch (await setupState(token)) {
    case "done":
      return (
        <EntryPage title={t("account.setupDone")}>
          <Message id="account.setupDoneHint" links={{ signIn: "/signin" }} />
        </EntryPage>
      );
    case "dead-link":
      return <EntryPage title={t("account.deadLinkTitle")}>{t("account.deadSetupLink")}</EntryPage>;
    case "ready":
      return (
        <EntryPage title={t("account.setupTitle")} lead={t("account.setupLead")}>
          <NewAccountForm action={createAdmin} hidden={{ token }} />
        </EntryPage>
      );
  }
}

import type { Metadata } from "next";
import type { ReactNode } from "react";
import { EntryPage } from "@/components/accounts/entry-page";
import { Button } from "@/components/forms/button";
import { Form } from "@/components/forms/form";
import { Message } from "@/components/message";
import { MAIL_KINDS } from "@/lib/mail/kinds";
import { readUnsubscribeToken } from "@/lib/mail/unsubscribe";
import { type PageInput, readQuery } from "@/lib/web/request/params";
import { currentTranslator } from "@/lib/web/request/translator";
import { stopMail } from "./actions";

export async function generateMetadata(): Promise<Metadata> {
  const t = await currentTranslator();
  return { title: t("account.unsubscribe"), robots: "noindex" };
}

const WHERE_TO_CHOOSE = { profile: "/account/profile", reading: "/account/reading" };

export default async function UnsubscribePage({ searchParams }: PageInput): Promise<ReactNode> {
  const t = await currentTranslator();
  const { token = "", notice } = await readQuery(searchParams);
  if (notice === "stopped")
    return (
      <EntryPage title={t("account.unsubscribed")}>
        <Message id="account.unsubscribedHint" links={WHERE_TO_CHOOSE} />
      </EntryPage>
    );
  const subscription = await readUnsubscribeToken(token);
  if (!subscription)
    return (
      <EntryPage title={t("account.deadLinkTitle")}>
        <Message id="account.deadUnsubscribeLink" links={WHERE_TO_CHOOSE} />
      </EntryPage>
    );
  return (
    <EntryPage title={t("account.unsubscribe")} lead={t("mail.stopQuestion", { topic: MAIL_KINDS[subscription.kind] })}>
      <Form action={stopMail} hidden={{ token }}>
        <Button look="primary">{t("account.unsubscribe")}</Button>
      </Form>
    </EntryPage>
  );
}

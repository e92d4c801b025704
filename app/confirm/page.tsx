import type { Metadata } from "next";
import type { ReactNode } from "react";
import { EntryPage } from "@/components/accounts/entry-page";
import { Button } from "@/components/forms/button";
import { Form } from "@/components/forms/form";
import { Message } from "@/components/message";
import { addressToConfirm } from "@/lib/accounts/confirmation";
import { type PageInput, readQuery } from "@/lib/web/request/params";
import { currentTranslator } from "@/lib/web/request/translator";
import { confirm } from "./actions";

export async function generateMetadata(): Promise<Metadata> {
  const t = await currentTranslator();
  return { title: t("account.confirmTitle"), robots: "noindex" };
}

export default async function ConfirmPage({ searchParams }: PageInput): Promise<ReactNode> {
  const t = await currentTranslator();
  const { token = "", notice } = await readQuery(searchParams);
  if (notice === "confirmed") {
    return (
      <EntryPage title={t("account.confirmed")}>
        <Message id="account.confirmedNext" links={{ timeline: "/timeline", submit: "/submit" }} />
      </EntryPage>
    );
  }
  const address = await addressToConfirm(token);
  if (!address) {
    return (
      <EntryPage title={t("account.deadLinkTitle")}>
        <Message id="account.deadConfirmLink" links={{ profile: "/account/profile" }} />
      </EntryPage>
    );
  }
  return (
    <EntryPage title={t("account.confirmTitle")} lead={t("account.confirmLead", { address })}>
      <Form action={confirm} hidden={{ token }}>
        <Button look="primary">{t("account.confirm")}</Button>
      </Form>
    </EntryPage>
  );
}

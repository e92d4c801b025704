import type { Metadata } from "next";
import type { ReactNode } from "react";
import { EntryPage } from "@/components/accounts/entry-page";
import { EmailField, NewPasswordField } from "@/components/accounts/fields";
import { Button } from "@/components/forms/button";
import { Form } from "@/components/forms/form";
import { Notice } from "@/components/notice";
import { findLink } from "@/lib/accounts/links";
import { config } from "@/lib/base/config";
import { type PageInput, readQuery } from "@/lib/web/request/params";
import { currentTranslator } from "@/lib/web/request/translator";
import { askForResetLink, chooseNewPassword } from "./actions";

export async function generateMetadata(): Promise<Metadata> {
  const t = await currentTranslator();
  return { title: t("account.resetTitle"), robots: "noindex" };
}

export default async function ResetPage({ searchParams }: PageInput): Promise<ReactNode> {
  const t = await currentTranslator();
  const { token } = await readQuery(searchParams);
  const link = token && (await findLink(token, "reset"));
  if (link) {
    return (
      <EntryPage
        title={t("account.chooseNewPassword")}
        lead={t("account.chooseNewPasswordLead", { email: link.email ?? "" })}
      >
        <Form action={chooseNewPassword} hidden={{ token }}>
          <NewPasswordField label={t("account.newPassword")} />
          <Button look="primary">{t("account.setPassword")}</Button>
        </Form>
      </EntryPage>
    );
  }
  const lead = config().SMTP_URL ? t("account.resetLead") : t("account.resetLeadWithoutMail");
  return (
    <EntryPage title={t("account.resetTitle")} lead={lead}>
      {token && <Notice tone="warn">{t("account.deadResetLink")}</Notice>}
      <Form action={askForResetLink}>
        <EmailField />
        <Button look="primary">{t("account.sendLink")}</Button>
      </Form>
    </EntryPage>
  );
}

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
import { askForResetLink, chooseNewPassword } from "./actions";

export const metadata: Metadata = { title: "Reset your password", robots: "noindex" };

export default async function ResetPage({ searchParams }: PageInput): Promise<ReactNode> {
  const { token } = await readQuery(searchParams);
  const link = token && (await findLink(token, "reset"));
  if (link) {
    return (
      <EntryPage title="Choose a new password" lead={`For ${link.email}. This signs you out everywhere else.`}>
        <Form action={chooseNewPassword} hidden={{ token }}>
          <NewPasswordField label="New password" />
          <Button look="primary">Set password</Button>
        </Form>
      </EntryPage>
    );
  }
  const lead = config().SMTP_URL
    ? "Enter your account’s address to get a link by mail."
    : "This planet sends no mail. Ask for a link here, then ask its operator to pass it on.";
  return (
    <EntryPage title="Reset your password" lead={lead}>
      {token && <Notice tone="warn">That link has expired or was already used. Ask for a new one.</Notice>}
      <Form action={askForResetLink}>
        <EmailField />
        <Button look="primary">Send link</Button>
      </Form>
    </EntryPage>
  );
}

import type { Metadata } from "next";
import type { ReactNode } from "react";
import { EntryPage } from "@/components/accounts/entry-page";
import { Button } from "@/components/forms/button";
import { Form } from "@/components/forms/form";
import { MAIL_KINDS } from "@/lib/mail/kinds";
import { readUnsubscribeToken } from "@/lib/mail/unsubscribe";
import { type PageInput, readQuery } from "@/lib/web/request/params";
import { stopMail } from "./actions";

export const metadata: Metadata = { title: "Unsubscribe", robots: "noindex" };

const WHERE_TO_CHOOSE = (
  <>
    choose your mail in <a href="/account/profile">your profile</a>, and your digest in{" "}
    <a href="/account/reading">your reading preferences</a>.
  </>
);

export default async function UnsubscribePage({ searchParams }: PageInput): Promise<ReactNode> {
  const { token = "", notice } = await readQuery(searchParams);
  if (notice === "stopped")
    return <EntryPage title="You are unsubscribed">If you change your mind, {WHERE_TO_CHOOSE}</EntryPage>;
  const subscription = await readUnsubscribeToken(token);
  if (!subscription)
    return <EntryPage title="This link does not work">Copy all of it from the mail. Or {WHERE_TO_CHOOSE}</EntryPage>;
  return (
    <EntryPage title="Unsubscribe" lead={`Stop mail about ${MAIL_KINDS[subscription.kind]}?`}>
      <Form action={stopMail} hidden={{ token }}>
        <Button look="primary">Unsubscribe</Button>
      </Form>
    </EntryPage>
  );
}

import type { Metadata } from "next";
import type { ReactNode } from "react";
import { EntryPage } from "@/components/accounts/entry-page";
import { Button } from "@/components/forms/button";
import { Form } from "@/components/forms/form";
import { addressToConfirm } from "@/lib/accounts/confirmation";
import { type PageInput, readQuery } from "@/lib/web/request/params";
import { confirm } from "./actions";

export const metadata: Metadata = { title: "Confirm your address", robots: "noindex" };

export default async function ConfirmPage({ searchParams }: PageInput): Promise<ReactNode> {
  const { token = "", notice } = await readQuery(searchParams);
  if (notice === "confirmed") {
    return (
      <EntryPage title="Your address is confirmed">
        Go to <a href="/timeline">your timeline</a>, or <a href="/submit">submit your blog</a>.
      </EntryPage>
    );
  }
  const address = await addressToConfirm(token);
  if (!address) {
    return (
      <EntryPage title="This link does not work">
        It has expired or was already used. <a href="/account/profile">Your profile</a> shows whether you need a new
        one.
      </EntryPage>
    );
  }
  return (
    <EntryPage title="Confirm your address" lead={`Your account will use ${address} for signing in and for mail.`}>
      <Form action={confirm} hidden={{ token }}>
        <Button look="primary">Confirm address</Button>
      </Form>
    </EntryPage>
  );
}

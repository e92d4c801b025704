import type { Metadata } from "next";
import type { ReactNode } from "react";
import { EntryPage } from "@/components/accounts/entry-page";
import { NewAccountForm } from "@/components/accounts/new-account-form";
import { setupState } from "@/lib/accounts/first-admin";
import { type PageInput, readQuery } from "@/lib/web/request/params";
import { createAdmin } from "./actions";

export const metadata: Metadata = { title: "Set up your planet", robots: "noindex" };

export default async function SetupPage({ searchParams }: PageInput): Promise<ReactNode> {
  const { token = "" } = await readQuery(searchParams);
  switch (await setupState(token)) {
    case "done":
      return (
        <EntryPage title="This planet is set up">
          It already has an admin. <a href="/signin">Sign in</a> instead.
        </EntryPage>
      );
    case "dead-link":
      return (
        <EntryPage title="This link does not work">
          It is incomplete or more than a day old. Start the planet again, and it prints a new one.
        </EntryPage>
      );
    case "ready":
      return (
        <EntryPage title="Set up your planet" lead="Create the first admin’s account. This link works once.">
          <NewAccountForm action={createAdmin} hidden={{ token }} />
        </EntryPage>
      );
  }
}

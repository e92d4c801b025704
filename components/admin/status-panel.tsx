import type { ReactNode } from "react";
import { Facts } from "@/components/facts";
import { Notice } from "@/components/notice";
import { Section } from "@/components/page";
import type { PlanetStatus } from "@/lib/admin/status";
import { counted } from "@/lib/base/text/count";
import { useTranslator } from "@/lib/web/request/translator";

/** What an admin should act on. */
export function StatusNotices({ status }: { status: PlanetStatus }): ReactNode {
  const t = useTranslator();
  return (
    <>
      {status.diskProblem && <Notice tone="warn">{t.say(status.diskProblem)}</Notice>}
      {status.blogs === 0 && (
        <Notice>
          No blog is being read yet. <a href="/admin/import">Import a member list</a>,{" "}
          <a href="/moderate/blogs/new">add a blog</a>, or send bloggers to <a href="/submit">the submission page</a>.
        </Notice>
      )}
      {!status.sendsMail && (
        <Notice tone="warn">
          SMTP_URL is not set, so no mail is sent. Messages are written to the data folder, under mail/.
        </Notice>
      )}
      {status.overdue > 0 && !status.diskProblem && (
        <Notice tone="warn">
          Some blogs were due more than 15 minutes ago. Check that a worker or the outside cron is running.
        </Notice>
      )}
    </>
  );
}

export function StatusPanel({ status }: { status: PlanetStatus }): ReactNode {
  const facts = {
    Blogs: (
      <>
        {status.blogs} active, <a href="/moderate/blogs?show=failing">{status.failing} failing</a>, {status.overdue}{" "}
        overdue
      </>
    ),
    Schedule: status.scheduled ? "Built in" : "Off: an outside cron must start each refresh",
    Posts: `${status.posts.toLocaleString("en")} shown, ${status.unindexed} waiting for the search index`,
    Accounts: counted(status.people, "person", "people"),
    Mail: `${status.mailWaiting} waiting, ${status.mailFailing} being retried`,
    Database: status.databaseSize,
  };
  return (
    <Section title="Status">
      <Facts facts={facts} />
    </Section>
  );
}

import type { ReactNode } from "react";
import { Facts } from "@/components/facts";
import { Message } from "@/components/message";
import { Notice } from "@/components/notice";
import { Section } from "@/components/page";
import type { PlanetStatus } from "@/lib/admin/status";
import { useTranslator } from "@/lib/web/request/translator";

/** What an admin should act on. */
export function StatusNotices({ status }: { status: PlanetStatus }): ReactNode {
  const t = useTranslator();
  return (
    <>
      {status.diskProblem && <Notice tone="warn">{t.say(status.diskProblem)}</Notice>}
      {status.blogs === 0 && (
        <Notice>
          <Message
            id="admin.noBlogsYet"
            links={{ import: "/admin/import", add: "/moderate/blogs/new", submit: "/submit" }}
          />
        </Notice>
      )}
      {!status.sendsMail && <Notice tone="warn">{t("admin.noSmtp")}</Notice>}
      {status.overdue > 0 && !status.diskProblem && <Notice tone="warn">{t("admin.blogsOverdue")}</Notice>}
    </>
  );
}

export function StatusPanel({ status }: { status: PlanetStatus }): ReactNode {
  const t = useTranslator();
  const { blogs: active, failing, overdue } = status;
  const facts = {
    [t("admin.statusBlogs")]: (
      <Message
        id="admin.blogCounts"
        values={{ active, failing, overdue }}
        links={{ link: "/moderate/blogs?show=failing" }}
      />
    ),
    [t("admin.statusSchedule")]: t(status.scheduled ? "admin.scheduleOn" : "admin.scheduleOff"),
    [t("admin.statusPosts")]: t("admin.postCounts", { shown: status.posts, unindexed: status.unindexed }),
    [t("admin.statusAccounts")]: t("admin.peopleCount", { count: status.people }),
    [t("admin.mail")]: t("admin.mailCounts", { waiting: status.mailWaiting, failing: status.mailFailing }),
    [t("admin.statusDatabase")]: status.databaseSize,
  };
  return (
    <Section title={t("admin.status")}>
      <Facts facts={facts} />
    </Section>
  );
}

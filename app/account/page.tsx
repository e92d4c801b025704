import type { ReactNode } from "react";
import { AreaTabs } from "@/components/area-tabs";
import { Badge } from "@/components/badge";
import { SubmissionRow } from "@/components/blogs/submission-row";
import { Message } from "@/components/message";
import { Outcome } from "@/components/notice";
import { EmptyState, Section } from "@/components/page";
import { managePath } from "@/lib/base/paths";
import { healthOf } from "@/lib/blogs/health";
import { blogsOwnedBy } from "@/lib/blogs/managed-blog";
import { submissionHistory } from "@/lib/membership/submission-history";
import { guarded } from "@/lib/web/request/guard";
import { type PageInput, readQuery } from "@/lib/web/request/params";
import { currentTranslator, titled } from "@/lib/web/request/translator";
import { withdraw } from "./actions";

export const generateMetadata = titled("account.yourBlogs");

export default async function AccountPage({ searchParams }: PageInput): Promise<ReactNode> {
  const t = await currentTranslator();
  const outcomes = {
    submitted: t("account.submitted"),
    claimed: t("account.claimed"),
    withdrawn: t("account.withdrawn"),
    left: t("account.blogLeft"),
  };
  const [blogs, requests] = await guarded((actor) => Promise.all([blogsOwnedBy(actor), submissionHistory(actor)]));
  return (
    <>
      <AreaTabs area="Account" current="/account" />
      <Outcome code={(await readQuery(searchParams)).notice} messages={outcomes} />
      {blogs.length + requests.length === 0 && (
        <EmptyState title={t("account.noBlog")}>
          <Message id="account.noBlogHint" links={{ blogs: "/blogs" }} />
        </EmptyState>
      )}
      {blogs.length > 0 && (
        <Section title={t("account.yourBlogs")}>
          <ul className="rows">
            {blogs.map((blog) => (
              <li key={blog.id} className="flex items-center justify-between gap-3">
                <p className="min-w-0">
                  <span className="me-1 font-medium">{blog.name}</span>{" "}
                  <Badge tone={healthOf(blog).tone}>{t.say(healthOf(blog).label)}</Badge>
                </p>
                <a
                  href={managePath(blog)}
                  aria-label={t("account.manageNamed", { name: blog.name })}
                  className="button button-small shrink-0"
                >
                  {t("account.manage")}
                </a>
              </li>
            ))}
          </ul>
        </Section>
      )}
      {requests.length > 0 && (
        <Section title={t("account.submissions")}>
          <ul className="rows">
            {requests.map((request) => (
              <SubmissionRow
                key={request.id}
                request={request}
                resubmitted={requests.some(
                  ({ id, feedKey, mendsId }) =>
                    mendsId === request.id || (id > request.id && feedKey === request.feedKey),
                )}
                withdraw={withdraw}
              />
            ))}
          </ul>
        </Section>
      )}
      <a href="/submit" className="button button-primary mt-7">
        {t("account.submitBlog")}
      </a>
    </>
  );
}

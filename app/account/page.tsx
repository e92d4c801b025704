import type { Metadata } from "next";
import type { ReactNode } from "react";
import { AreaTabs } from "@/components/area-tabs";
import { Badge } from "@/components/badge";
import { SubmissionRow } from "@/components/blogs/submission-row";
import { Outcome } from "@/components/notice";
import { EmptyState, Section } from "@/components/page";
import { managePath } from "@/lib/base/paths";
import { healthOf } from "@/lib/blogs/health";
import { blogsOwnedBy } from "@/lib/blogs/managed-blog";
import { submissionHistory } from "@/lib/membership/submission-history";
import { guarded } from "@/lib/web/request/guard";
import { type PageInput, readQuery } from "@/lib/web/request/params";
import { withdraw } from "./actions";

export const metadata: Metadata = { title: "Your blogs" };

const OUTCOMES = {
  submitted: "Thank you. A moderator will look at your blog, and the decision will show here.",
  claimed: "Your proof was found. A moderator will decide on your claim.",
  withdrawn: "Your request is withdrawn.",
  left: "The blog has left the planet.",
};

export default async function AccountPage({ searchParams }: PageInput): Promise<ReactNode> {
  const [blogs, requests] = await guarded((actor) => Promise.all([blogsOwnedBy(actor), submissionHistory(actor)]));
  return (
    <>
      <AreaTabs area="Account" current="/account" />
      <Outcome code={(await readQuery(searchParams)).notice} messages={OUTCOMES} />
      {blogs.length + requests.length === 0 && (
        <EmptyState title="You have no blog here yet">
          Submit yours. If it is <a href="/blogs">on the planet already</a>, open its page and claim it.
        </EmptyState>
      )}
      {blogs.length > 0 && (
        <Section title="Your blogs">
          <ul className="rows">
            {blogs.map((blog) => (
              <li key={blog.id} className="flex items-center justify-between gap-3">
                <p className="min-w-0">
                  <span className="mr-1 font-medium">{blog.name}</span>{" "}
                  <Badge tone={healthOf(blog).tone}>{healthOf(blog).label}</Badge>
                </p>
                <a href={managePath(blog)} aria-label={`Manage ${blog.name}`} className="button button-small shrink-0">
                  Manage
                </a>
              </li>
            ))}
          </ul>
        </Section>
      )}
      {requests.length > 0 && (
        <Section title="Submissions">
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
        Submit a blog
      </a>
    </>
  );
}

import type { Metadata } from "next";
import type { ReactNode } from "react";
import { EmptyState, PageHeading } from "@/components/page";
import { Pager } from "@/components/pager";
import { publicLog } from "@/lib/audit/moderation-log";
import { blogPath } from "@/lib/base/paths";
import { formatDate } from "@/lib/base/text/dates";
import { publicMetadata } from "@/lib/web/request/metadata";
import { type PageInput, parseId, readQuery } from "@/lib/web/request/params";
import { currentViewer } from "@/lib/web/request/viewer";

export function generateMetadata(): Promise<Metadata> {
  return publicMetadata({ title: "Moderation log", canonical: "/log" });
}

export default async function LogPage({ searchParams }: PageInput): Promise<ReactNode> {
  const before = parseId((await readQuery(searchParams)).before);
  const [{ timeZone }, { entries, older }] = await Promise.all([currentViewer(), publicLog(before)]);
  return (
    <>
      <PageHeading
        title="Moderation log"
        lead="Every approval, removal and suspension. Entries cannot be changed or deleted."
      />
      {entries.length === 0 && (
        <EmptyState title="No decisions yet">
          The first comes when someone <a href="/submit">submits a blog</a>.
        </EmptyState>
      )}
      <ol className="rows empty:hidden">
        {entries.map(({ id, at, actor, verb, subject, blogSlug, reason }) => (
          <li key={id}>
            <p className="text-sm text-quiet">{formatDate(at, "moment", timeZone)}</p>
            <p>
              <bdi className="font-medium">{actor}</bdi> {verb}{" "}
              <bdi>{blogSlug ? <a href={blogPath({ slug: blogSlug })}>{subject}</a> : subject}</bdi>
            </p>
            {reason && <p className="quiet">Reason: {reason}</p>}
          </li>
        ))}
      </ol>
      <Pager
        previous={before ? "/log" : null}
        next={older ? `/log?before=${older}` : null}
        labels={["Newest", "Older"]}
      />
    </>
  );
}

import type { Metadata } from "next";
import type { ReactNode } from "react";
import { LogSentence } from "@/components/moderation/log-sentence";
import { EmptyState, PageHeading } from "@/components/page";
import { Pager } from "@/components/pager";
import type { HoldCause } from "@/db/schema";
import { publicLog } from "@/lib/audit/moderation-log";
import { blogPath } from "@/lib/base/paths";
import { formatDate } from "@/lib/base/text/dates";
import { publicMetadata } from "@/lib/web/request/metadata";
import { type PageInput, parseId, readQuery } from "@/lib/web/request/params";
import { currentViewer } from "@/lib/web/request/viewer";

export function generateMetadata(): Promise<Metadata> {
  return publicMetadata({ title: "Moderation log", canonical: "/log" });
}

const WHY_HELD: Record<HoldCause, string> = {
  flood: "They were held because many came at once without recent dates.",
  takeover: "They were held because the feed looked like another site.",
  picking: "The blog is hand-picked, so each of its posts waits to be let in.",
};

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
        {entries.map(({ id, at, actor, sentence, subject, blogSlug, holdCauses, reason }) => (
          <li key={id}>
            <p className="text-sm text-quiet">{formatDate(at, "moment", timeZone)}</p>
            <p>
              <LogSentence
                sentence={sentence}
                actor={actor}
                subject={blogSlug ? <a href={blogPath({ slug: blogSlug })}>{subject}</a> : subject}
              />
            </p>
            {holdCauses.map((cause) => (
              <p key={cause} className="quiet">
                {WHY_HELD[cause]}
              </p>
            ))}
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

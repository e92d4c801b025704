import type { Metadata } from "next";
import type { ReactNode } from "react";
import { Message } from "@/components/message";
import { LogSentence } from "@/components/moderation/log-sentence";
import { EmptyState, PageHeading } from "@/components/page";
import { Pager } from "@/components/pager";
import { publicLog } from "@/lib/audit/moderation-log";
import { blogPath } from "@/lib/base/paths";
import { publicMetadata } from "@/lib/web/request/metadata";
import { type PageInput, parseId, readQuery } from "@/lib/web/request/params";
import { currentTranslator } from "@/lib/web/request/translator";
import { currentViewer } from "@/lib/web/request/viewer";

export async function generateMetadata(): Promise<Metadata> {
  const t = await currentTranslator();
  return publicMetadata({ title: t("moderation.log"), canonical: "/log" });
}

export default async function LogPage({ searchParams }: PageInput): Promise<ReactNode> {
  const t = await currentTranslator();
  const before = parseId((await readQuery(searchParams)).before);
  const [{ timeZone }, { entries, older }] = await Promise.all([currentViewer(), publicLog(before, t)]);
  return (
    <>
      <PageHeading title={t("moderation.log")} lead={t("moderation.logLead")} />
      {entries.length === 0 && (
        <EmptyState title={t("moderation.noDecisions")}>
          <Message id="moderation.noDecisionsHint" links={{ submit: "/submit" }} />
        </EmptyState>
      )}
      <ol className="rows empty:hidden">
        {entries.map(({ id, at, actor, sentence, subject, blogSlug, holdCauses, reason }) => (
          <li key={id}>
            <p className="text-sm text-quiet">{t.date(at, "moment", timeZone)}</p>
            <p>
              <LogSentence
                sentence={sentence}
                actor={actor}
                subject={blogSlug ? <a href={blogPath({ slug: blogSlug })}>{subject}</a> : subject}
              />
            </p>
            {holdCauses.map((cause) => (
              <p key={cause} className="quiet">
                {t(`moderation.whyHeld.${cause}`)}
              </p>
            ))}
            {reason && <p className="quiet">{t("moderation.reasonGiven", { reason })}</p>}
          </li>
        ))}
      </ol>
      <Pager
        previous={before ? "/log" : null}
        next={older ? `/log?before=${older}` : null}
        labels={[t("moderation.newest"), t("moderation.older")]}
      />
    </>
  );
}

import type { ReactNode } from "react";
import { Message } from "@/components/message";
import { Notice } from "@/components/notice";
import { Section } from "@/components/page";
import { blogPath, claimPath, withQuery } from "@/lib/base/paths";
import type { FeedCheck, NewFeed } from "@/lib/membership/check-feed";
import { useTranslator } from "@/lib/web/request/translator";

/** What an address led to, when it is not one new feed. */
export function CheckResult({
  check,
  again,
}: {
  check: Exclude<FeedCheck, { kind: "new" }>;
  again: string | undefined;
}): ReactNode {
  const t = useTranslator();
  if (check.kind === "waiting") {
    return (
      <Notice>
        {t("submit.blogWaiting")} {check.yours && <a href="/account">{t("submit.seeSubmission")}</a>}
      </Notice>
    );
  }
  if (check.kind === "member") {
    if (check.blog.state === "suspended") return <Notice tone="warn">{t("submit.memberSuspended")}</Notice>;
    return (
      <Notice>
        <Message
          id="submit.alreadyMember"
          values={{ name: check.blog.name }}
          links={{ blog: blogPath(check.blog), claim: claimPath(check.blog) }}
        />
      </Notice>
    );
  }
  return (
    <Section title={t("submit.chooseFeed")} lead={t("submit.chooseFeedLead")}>
      <ul className="rows">
        {check.options.map(({ url, title, remark }) => (
          <li key={url}>
            <a href={withQuery("/submit", { address: url, again })} className="font-medium wrap-anywhere">
              {title ?? url}
            </a>
            {title && <p className="quiet wrap-anywhere">{url}</p>}
            {remark && <p className="text-base">{t.say(remark)}</p>}
          </li>
        ))}
      </ul>
    </Section>
  );
}

/** Says that the feed is probably not the one meant, and offers the right one. */
export function MismatchNotice({ check, again }: { check: NewFeed; again: string | undefined }): ReactNode {
  const t = useTranslator();
  if (!check.mismatch) return null;
  const { part, better } = check.mismatch;
  const hasFilter = check.filters.some(({ field }) => field === part?.field);
  return (
    <Notice tone="warn">
      {part ? t(`submit.wholeSiteFor.${part.field}`, { name: part.name }) : t("submit.feedOfComments")}{" "}
      {better ? (
        <p className="mt-2 mb-1">
          <a href={withQuery("/submit", { address: better.url, again })} className="font-medium">
            {t("submit.useInstead", { url: better.url })}
          </a>
        </p>
      ) : hasFilter ? (
        t("submit.filterOffered")
      ) : (
        t("submit.rightFeedNotFound")
      )}
    </Notice>
  );
}

import type { ReactNode } from "react";
import { Badge } from "@/components/badge";
import { Button } from "@/components/forms/button";
import { Form } from "@/components/forms/form";
import { Message } from "@/components/message";
import type { Tone } from "@/components/notice";
import type { RequestState } from "@/db/schema";
import { claimPath, managePath, withQuery } from "@/lib/base/paths";
import type { PastSubmission } from "@/lib/membership/submission-history";
import type { FormAction } from "@/lib/web/form-state";
import { useTranslator } from "@/lib/web/request/translator";

const TONES: Record<RequestState, Tone> = {
  waiting: "warn",
  approved: "good",
  rejected: "bad",
  changes: "warn",
  withdrawn: "plain",
};

function mendPath({ id, kind, feedUrl, blogSlug }: PastSubmission): string {
  if (kind === "join" || !blogSlug) return withQuery("/submit", { address: feedUrl, again: id });
  return kind === "claim" ? claimPath({ slug: blogSlug }) : `${managePath({ slug: blogSlug })}?again=${id}#address`;
}

export function ModeratorsReason({ reason }: { reason: string | null | undefined }): ReactNode {
  return (
    reason && (
      <p className="border-s-3 border-line ps-3">
        <Message
          id="submit.moderatorWrote"
          values={{ reason }}
          tags={{ quiet: (text) => <span className="text-quiet">{text}</span> }}
        />
      </p>
    )
  );
}

interface Props {
  request: PastSubmission;
  /** A later request has taken its place. */
  resubmitted: boolean;
  withdraw: FormAction;
}

export function SubmissionRow({ request, resubmitted, withdraw }: Props): ReactNode {
  const t = useTranslator();

  return (
    <li className="space-y-1.5">
      <p className="flex items-baseline justify-between gap-3">
        <span className="min-w-0 font-medium">{request.name}</span>{" "}
        <Badge tone={TONES[request.state]}>{t(`submit.state.${request.state}`)}</Badge>
      </p>
      <p className="quiet wrap-anywhere">
        {t(`submit.sent.${request.kind}`, { when: t.fromNow(request.createdAt) })} · {request.feedUrl}
      </p>
      <ModeratorsReason reason={request.reason} />
      {request.state === "waiting" && (
        <Form action={withdraw} hidden={{ id: request.id }} className="pt-1">
          <Button small>{t("submit.withdraw")}</Button>
        </Form>
      )}
      {!resubmitted && (request.state === "rejected" || request.state === "changes") && (
        <a href={mendPath(request)} className="button button-small mt-1">
          {t("submit.mend")}
        </a>
      )}
    </li>
  );
}

import type { ReactNode } from "react";
import { Badge } from "@/components/badge";
import { Button } from "@/components/forms/button";
import { Form } from "@/components/forms/form";
import type { Tone } from "@/components/notice";
import type { RequestState } from "@/db/schema";
import { claimPath, managePath, withQuery } from "@/lib/base/paths";
import { fromNow } from "@/lib/base/text/dates";
import type { PastSubmission } from "@/lib/membership/submission-history";
import type { FormAction } from "@/lib/web/form-state";

export const REQUEST_STATE_LOOKS: Record<RequestState, { label: string; tone: Tone }> = {
  waiting: { label: "Waiting for review", tone: "warn" },
  approved: { label: "Approved", tone: "good" },
  rejected: { label: "Rejected", tone: "bad" },
  changes: { label: "Changes requested", tone: "warn" },
  withdrawn: { label: "Withdrawn", tone: "plain" },
};
const KINDS = { join: "Submitted", address: "New feed address, sent", claim: "Claimed" };

function mendPath({ id, kind, feedUrl, blogSlug }: PastSubmission): string {
  if (kind === "join" || !blogSlug) return withQuery("/submit", { address: feedUrl, again: id });
  return kind === "claim" ? claimPath({ slug: blogSlug }) : `${managePath({ slug: blogSlug })}?again=${id}#address`;
}

export function ModeratorsReason({ reason }: { reason: string | null | undefined }): ReactNode {
  return (
    reason && (
      <p className="border-s-3 border-line ps-3">
        <span className="text-quiet">The moderator wrote:</span> {reason}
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
  const { label, tone } = REQUEST_STATE_LOOKS[request.state];
  return (
    <li className="space-y-1.5">
      <p className="flex items-baseline justify-between gap-3">
        <span className="min-w-0 font-medium">{request.name}</span> <Badge tone={tone}>{label}</Badge>
      </p>
      <p className="quiet wrap-anywhere">
        {KINDS[request.kind]} {fromNow(request.createdAt)} · {request.feedUrl}
      </p>
      <ModeratorsReason reason={request.reason} />
      {request.state === "waiting" && (
        <Form action={withdraw} hidden={{ id: request.id }} className="pt-1">
          <Button small>Withdraw</Button>
        </Form>
      )}
      {!resubmitted && (request.state === "rejected" || request.state === "changes") && (
        <a href={mendPath(request)} className="button button-small mt-1">
          Mend and resubmit
        </a>
      )}
    </li>
  );
}

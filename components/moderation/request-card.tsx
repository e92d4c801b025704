import type { ReactNode } from "react";
import { PreviewList, type PreviewLook, previewFacts } from "@/components/blogs/feed-preview";
import { REQUEST_STATE_LOOKS } from "@/components/blogs/own-request";
import { Facts } from "@/components/facts";
import { Button } from "@/components/forms/button";
import { Form } from "@/components/forms/form";
import { OutsideLink } from "@/components/outside-link";
import type { Category } from "@/db/schema";
import type { FormAction } from "@/lib/form-state";
import type { WaitingRequest } from "@/lib/moderation/inbox";
import { managePath } from "@/lib/paths";
import { fromNow } from "@/lib/text/dates";
import { ReasonField, type SavedReasons } from "./reason-field";
import { Tick, TickAll } from "./tick";

const BULK_FORM = "bulk";

interface Props extends PreviewLook {
  waiting: WaitingRequest;
  categories: Category[];
  reasons: SavedReasons;
  action: FormAction;
  tickable: boolean;
}

function factsOf(
  { request, submitter, history, blog, ownerName }: WaitingRequest,
  categories: Category[],
): Record<string, ReactNode> {
  const { preview } = request;
  const past = history.map(
    ({ name, state, reason }) =>
      `${name}: ${REQUEST_STATE_LOOKS[state].label.toLowerCase()}${reason ? ` (${reason})` : ""}`,
  );
  return {
    From: `${submitter.name}, ${submitter.email}, who joined ${fromNow(submitter.createdAt)}${submitter.suspendedAt ? " and is suspended" : ""}`,
    History: past.join("; ") || "No earlier decisions",
    Proof: request.proof ? `Found ${request.proof}` : "None",
    Owner:
      request.kind === "claim" &&
      (ownerName ? `${ownerName}, ${blog?.proof ? `proven by ${blog.proof}` : "unproven"}` : "Nobody"),
    "Feed now": blog && <OutsideLink url={blog.feedUrl} />,
    Flagged: blog?.flagReason,
    ...(preview && previewFacts(request.feedUrl, preview)),
    Caution:
      preview?.siteUrl &&
      preview.siteUrl !== preview.homeUrl &&
      "The site that the feed names does not link back to it",
    Categories: categories
      .filter(({ id }) => request.categoryIds.includes(id))
      .map(({ name }) => name)
      .join(", "),
  };
}

function VerdictButtons({ suffix = "" }: { suffix?: string }): ReactNode {
  return (
    <div className="button-row">
      <Button look="primary" name="verdict" value="approved">{`Approve${suffix}`}</Button>
      <Button name="verdict" value="changes">
        Ask for changes
      </Button>
      <Button look="danger" name="verdict" value="rejected">{`Reject${suffix}`}</Button>
    </div>
  );
}

export function RequestCard({ waiting, categories, reasons, action, tickable, ...look }: Props): ReactNode {
  const { request, blog } = waiting;
  return (
    <article className="card space-y-4">
      <div className="flex items-start gap-3">
        {tickable && <Tick formId={BULK_FORM} id={request.id} name={request.name} />}
        <h3 className="min-w-0 flex-1 text-lg leading-snug font-semibold">
          {blog ? <a href={managePath(blog)}>{request.name}</a> : request.name}
        </h3>
        <span className="mt-0.5 shrink-0 text-sm text-quiet">{fromNow(request.createdAt)}</span>
      </div>
      {request.note && <p className="border-s-3 border-line ps-3 text-base whitespace-pre-line">{request.note}</p>}
      <Facts facts={factsOf(waiting, categories)} />
      {request.preview && <PreviewList preview={request.preview} scope={`request${request.id}`} {...look} />}
      <Form action={action} hidden={{ id: request.id }} className="space-y-3">
        <ReasonField reasons={reasons} hint="Needed unless you approve. With an approval it goes in the public log." />
        <VerdictButtons />
      </Form>
    </article>
  );
}

export function BulkDecision({ action, reasons }: Pick<Props, "action" | "reasons">): ReactNode {
  return (
    <Form action={action} id={BULK_FORM} className="mt-6 space-y-3 rounded-xl bg-panel p-4 sm:p-5">
      <div className="flex items-baseline justify-between gap-4">
        <h2 className="font-semibold">Decide several at once</h2>
        <TickAll formId={BULK_FORM} />
      </div>
      <ReasonField reasons={reasons} label="Message for all that are ticked" />
      <VerdictButtons suffix=" ticked" />
    </Form>
  );
}

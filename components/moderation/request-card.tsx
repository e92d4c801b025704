import type { ReactNode } from "react";
import { PreviewList, type PreviewLook, previewFacts } from "@/components/blogs/feed-preview";
import { REQUEST_STATE_LOOKS } from "@/components/blogs/submission-row";
import { Facts } from "@/components/facts";
import { Button } from "@/components/forms/button";
import { Form } from "@/components/forms/form";
import { OutsideLink } from "@/components/outside-link";
import type { Category } from "@/db/schema";
import { managePath } from "@/lib/base/paths";
import { fromNow } from "@/lib/base/text/dates";
import type { WaitingRequest } from "@/lib/moderation/inbox";
import type { FormAction } from "@/lib/web/form-state";
import { Tick } from "./bulk-form";
import { ReasonField, type SavedReasons } from "./reason-field";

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
    "Old feed": request.kind === "address" && blog && <OutsideLink url={blog.feedUrl} />,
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

export function RequestCard({ waiting, categories, reasons, action, tickable, ...look }: Props): ReactNode {
  const { request, blog } = waiting;
  return (
    <article className="card space-y-4">
      <div className="flex items-start gap-3">
        {tickable && <Tick id={request.id} name={request.name} />}
        <h3 className="min-w-0 flex-1 text-lg leading-snug font-semibold">
          {blog ? <a href={managePath(blog)}>{request.name}</a> : request.name}
        </h3>
        <span className="mt-0.5 shrink-0 text-sm text-quiet">{fromNow(request.createdAt)}</span>
      </div>
      {request.note && <p className="border-s-3 border-line ps-3 text-base whitespace-pre-line">{request.note}</p>}
      <Facts facts={factsOf(waiting, categories)} />
      {request.preview && <PreviewList preview={request.preview} scope={`request${request.id}`} {...look} />}
      <Form action={action} hidden={{ id: request.id }} className="space-y-3">
        <ReasonField
          reasons={reasons}
          hint="The submitter sees it. Optional with an approval, where the public log shows it too."
        />
        <div className="button-row">
          <Button look="primary" name="verdict" value="approved">
            Approve
          </Button>
          <Button look="danger" name="verdict" value="rejected">
            Reject
          </Button>
          <Button name="verdict" value="changes">
            Ask for changes
          </Button>
        </div>
      </Form>
    </article>
  );
}

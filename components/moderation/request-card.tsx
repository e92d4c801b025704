import type { ReactNode } from "react";
import { CategoryCheckboxes } from "@/components/blogs/category-checkboxes";
import { PreviewList, type PreviewLook, previewFacts } from "@/components/blogs/feed-preview";
import { REQUEST_STATE_LOOKS } from "@/components/blogs/submission-row";
import { Facts } from "@/components/facts";
import { Button } from "@/components/forms/button";
import { Field, OptionGroup } from "@/components/forms/fields";
import { Form } from "@/components/forms/form";
import { Notice } from "@/components/notice";
import { OutsideLink } from "@/components/outside-link";
import type { Category } from "@/db/schema";
import { inEnglish } from "@/lib/base/messages/translator";
import { managePath, withQuery } from "@/lib/base/paths";
import { fromNow } from "@/lib/base/text/dates";
import { describeFilter } from "@/lib/blogs/post-filters";
import { siteOf } from "@/lib/blogs/sites";
import type { WaitingRequest } from "@/lib/moderation/waiting-requests";
import { Tick } from "./bulk-form";
import type { Card } from "./card";
import { NoteList } from "./notes";
import { ReasonField } from "./reason-field";
import { Changes, Precedents } from "./request-background";

const HAND_PICKED = { value: "on", label: "Hand-pick each one" };

interface Props extends Card, PreviewLook {
  waiting: WaitingRequest;
  categories: Category[];
  tickable: boolean;
}

function factsOf({
  request,
  submitter,
  history,
  precedents,
  blog,
  ownerName,
}: WaitingRequest): Record<string, ReactNode> {
  const { preview } = request;
  const past = history.map(
    ({ name, state, reason }) =>
      `${name}: ${REQUEST_STATE_LOOKS[state].label.toLowerCase()}${reason ? ` (${reason})` : ""}`,
  );
  return {
    From: `${submitter.name}, ${submitter.email}, who joined ${fromNow(submitter.createdAt)}${submitter.suspendedAt ? " and is suspended" : ""}`,
    History: past.join("; ") || (precedents.length === 0 && "No earlier decisions"),
    Proof: request.proof ? `Found ${request.proof}` : "None",
    Owner:
      request.kind === "claim" &&
      (ownerName ? `${ownerName}, ${blog?.proof ? `proven by ${blog.proof}` : "unproven"}` : "Nobody"),
    "Old feed": request.kind === "address" && blog && <OutsideLink url={blog.feedUrl} />,
    Flagged: blog?.flagReason && inEnglish(blog.flagReason),
    ...(preview && previewFacts(request.feedUrl, preview)),
    Caution:
      preview?.siteUrl &&
      preview.siteUrl !== preview.homeUrl &&
      "The site that the feed names does not link back to it",

    Filters: request.filters.map(describeFilter).map(inEnglish).join("; "),
  };
}

export function RequestCard({
  waiting,
  categories,
  reasons,
  action,
  tickable,
  notes,
  seenAt,
  ...look
}: Props): ReactNode {
  const { request, blog, mended, precedents, takenName } = waiting;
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
      {takenName && <Notice tone="warn">This name looks like “{takenName}”, which is in use here.</Notice>}
      <Precedents precedents={precedents} timeZone={look.timeZone} />
      {mended && <Changes request={request} mended={mended} categories={categories} />}
      <NoteList blogId={request.blogId} notes={notes} timeZone={look.timeZone} />
      <Facts facts={factsOf(waiting)} />
      {request.preview && <PreviewList preview={request.preview} scope={`request${request.id}`} {...look} />}
      <Form action={action} hidden={{ id: request.id }} className="space-y-3">
        {request.kind === "join" && (
          <div className="grid gap-x-6 gap-y-3 sm:grid-cols-2">
            <Field name="name" label="Name to show" defaultValue={request.name} />
            <OptionGroup type="checkbox" name="handPicked" label="New posts" options={[HAND_PICKED]} />
            <div className="empty:hidden sm:col-span-2">
              <CategoryCheckboxes categories={categories} chosen={request.categoryIds} />
            </div>
          </div>
        )}
        <ReasonField
          reasons={reasons}
          hint="The submitter sees it. Optional with an approval, where the public log shows it too."
        />
        <div className="button-row">
          <Button look="primary" name="verdict" value="approved" data-key="a">
            Approve
          </Button>
          <Button look="danger" name="verdict" value="rejected">
            Reject
          </Button>
          <Button name="verdict" value="changes">
            Ask for changes
          </Button>
          {request.preview && (
            <a
              href={withQuery("/moderate/bars", { site: siteOf(request.feedUrl, request.preview.homeUrl).join("/") })}
              className="ms-auto text-base"
            >
              Bar this site…
            </a>
          )}
        </div>
      </Form>
    </article>
  );
}

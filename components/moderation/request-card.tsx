import type { ReactNode } from "react";
import { CategoryCheckboxes } from "@/components/blogs/category-checkboxes";
import { PreviewList, type PreviewLook, previewFacts } from "@/components/blogs/feed-preview";
import { Facts } from "@/components/facts";
import { Button } from "@/components/forms/button";
import { Field, OptionGroup } from "@/components/forms/fields";
import { Form } from "@/components/forms/form";
import { Notice } from "@/components/notice";
import { OutsideLink } from "@/components/outside-link";
import type { Category } from "@/db/schema";
import type { Translator } from "@/lib/base/messages/translator";
import { managePath, withQuery } from "@/lib/base/paths";
import { describeFilter } from "@/lib/blogs/post-filters";
import { siteOf } from "@/lib/blogs/sites";
import type { WaitingRequest } from "@/lib/moderation/waiting-requests";
import { useTranslator } from "@/lib/web/request/translator";
import { Tick } from "./bulk-form";
import type { Card } from "./card";
import { NoteList } from "./notes";
import { ReasonField } from "./reason-field";
import { Changes, Precedents } from "./request-background";

interface Props extends Card, PreviewLook {
  waiting: WaitingRequest;
  categories: Category[];
  tickable: boolean;
}

function factsOf(
  { request, submitter, history, precedents, blog, ownerName }: WaitingRequest,
  t: Translator,
): Record<string, ReactNode> {
  const { preview } = request;
  const past = history.map(({ name, state, reason }) => {
    const earlier = t(`moderation.earlier.${state}`, { name });
    return reason ? t("moderation.earlierWithReason", { earlier, reason }) : earlier;
  });
  const person = { name: submitter.name, email: submitter.email, when: t.fromNow(submitter.createdAt) };
  const owner =
    ownerName &&
    (blog?.proof
      ? t("moderation.provenOwner", { name: ownerName, proof: blog.proof })
      : t("moderation.unprovenOwner", { name: ownerName }));
  return {
    [t("moderation.from")]: t(submitter.suspendedAt ? "moderation.suspendedSubmitter" : "moderation.submitter", person),
    [t("moderation.history")]: past.join("; ") || (precedents.length === 0 && t("moderation.noEarlierDecisions")),
    [t("moderation.proof")]: request.proof
      ? t("moderation.proofFound", { proof: request.proof })
      : t("moderation.none"),
    [t("moderation.owner")]: request.kind === "claim" && (owner || t("moderation.nobody")),
    [t("moderation.oldFeed")]: request.kind === "address" && blog && <OutsideLink url={blog.feedUrl} />,
    [t("moderation.group.flagged")]: blog?.flagReason && t.say(blog.flagReason),
    ...(preview && previewFacts(request.feedUrl, preview, t)),
    [t("moderation.caution")]: preview?.siteUrl && preview.siteUrl !== preview.homeUrl && t("moderation.noLinkBack"),
    [t("manage.filters")]: request.filters.map(describeFilter).map(t.say).join("; "),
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
  const t = useTranslator();
  const { request, blog, mended, precedents, takenName } = waiting;
  return (
    <article className="card space-y-4">
      <div className="flex items-start gap-3">
        {tickable && <Tick id={request.id} name={request.name} />}
        <h3 className="min-w-0 flex-1 text-lg leading-snug font-semibold">
          {blog ? <a href={managePath(blog)}>{request.name}</a> : request.name}
        </h3>
        <span className="mt-0.5 shrink-0 text-sm text-quiet">{t.fromNow(request.createdAt)}</span>
      </div>
      {request.note && <p className="border-s-3 border-line ps-3 text-base whitespace-pre-line">{request.note}</p>}
      {takenName && <Notice tone="warn">{t("moderation.nameInUse", { name: takenName })}</Notice>}
      <Precedents precedents={precedents} timeZone={look.timeZone} />
      {mended && <Changes request={request} mended={mended} categories={categories} />}
      <NoteList blogId={request.blogId} notes={notes} timeZone={look.timeZone} />
      <Facts facts={factsOf(waiting, t)} />
      {request.preview && <PreviewList preview={request.preview} scope={`request${request.id}`} {...look} />}
      <Form action={action} hidden={{ id: request.id }} className="space-y-3">
        {request.kind === "join" && (
          <div className="grid gap-x-6 gap-y-3 sm:grid-cols-2">
            <Field name="name" label={t("moderation.nameToShow")} defaultValue={request.name} />
            <OptionGroup
              type="checkbox"
              name="handPicked"
              label={t("moderation.newPosts")}
              options={[{ value: "on", label: t("moderation.handPickEach") }]}
            />
            <div className="empty:hidden sm:col-span-2">
              <CategoryCheckboxes categories={categories} chosen={request.categoryIds} />
            </div>
          </div>
        )}
        <ReasonField reasons={reasons} hint={t("moderation.requestReasonHint")} />
        <div className="button-row">
          <Button look="primary" name="verdict" value="approved" data-key="a">
            {t("moderation.approve")}
          </Button>
          <Button look="danger" name="verdict" value="rejected">
            {t("moderation.reject")}
          </Button>
          <Button name="verdict" value="changes">
            {t("moderation.askForChanges")}
          </Button>
          {request.preview && (
            <a
              href={withQuery("/moderate/bars", { site: siteOf(request.feedUrl, request.preview.homeUrl).join("/") })}
              className="ms-auto text-base"
            >
              {t("moderation.barThisSite")}
            </a>
          )}
        </div>
      </Form>
    </article>
  );
}

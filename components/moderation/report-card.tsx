import type { ReactNode } from "react";
import { Button } from "@/components/forms/button";
import { Form } from "@/components/forms/form";
import { managePath, postPath } from "@/lib/base/paths";
import { headlineOf } from "@/lib/base/text/headline";
import type { ReportedPost } from "@/lib/moderation/inbox";
import { useTranslator } from "@/lib/web/request/translator";
import { Tick } from "./bulk-form";
import type { Card } from "./card";
import { NoteList } from "./notes";
import { ReasonField } from "./reason-field";

interface Props extends Card {
  reported: ReportedPost;
  tickable: boolean;
}

export function ReportCard({ reported, tickable, reasons, action, seenAt, ...notes }: Props): ReactNode {
  const t = useTranslator();
  const { post, blog, reports } = reported;
  return (
    <article className="card space-y-4">
      <div className="flex items-start gap-3">
        {tickable && <Tick id={post.id} name={headlineOf(post, t)} />}
        <div className="min-w-0">
          <h3 className="text-lg leading-snug font-semibold">
            <a href={postPath(post)}>{headlineOf(post, t)}</a>
          </h3>
          <p className="quiet mt-1">
            <a href={managePath(blog)}>{blog.name}</a> · {post.teaser}
          </p>
        </div>
      </div>
      {reports.map(({ id, reporter, reason }) => (
        <p key={id} className="border-s-3 border-line ps-3 text-base whitespace-pre-line">
          <span className="font-medium">{reporter}:</span> {reason}
        </p>
      ))}
      <NoteList blogId={blog.id} {...notes} />
      <Form action={action} hidden={{ id: post.id, seenAt }} className="space-y-3">
        <ReasonField reasons={reasons} label={t("moderation.whyHide")} hint={t("moderation.neededToHide")} />
        <div className="button-row">
          <Button look="danger" name="verdict" value="hide">
            {t("moderation.hidePost")}
          </Button>
          <Button name="verdict" value="dismiss" data-key="a">
            {t("moderation.dismissReport")}
          </Button>
        </div>
      </Form>
    </article>
  );
}

import type { ReactNode } from "react";
import { Button } from "@/components/forms/button";
import { Form } from "@/components/forms/form";
import { managePath, postPath } from "@/lib/base/paths";
import { headlineOf } from "@/lib/base/text/headline";
import type { ReportedPost } from "@/lib/moderation/inbox";
import type { FormAction } from "@/lib/web/form-state";
import { ReasonField, type SavedReasons } from "./reason-field";

export function ReportCard({
  reported,
  reasons,
  action,
}: {
  reported: ReportedPost;
  reasons: SavedReasons;
  action: FormAction;
}): ReactNode {
  const { post, blog, reports } = reported;
  return (
    <article className="card space-y-4">
      <div>
        <h3 className="text-lg leading-snug font-semibold">
          <a href={postPath(post)}>{headlineOf(post)}</a>
        </h3>
        <p className="quiet mt-1">
          <a href={managePath(blog)}>{blog.name}</a> · {post.teaser}
        </p>
      </div>
      {reports.map(({ id, reporter, reason }) => (
        <p key={id} className="border-s-3 border-line ps-3 text-base whitespace-pre-line">
          <span className="font-medium">{reporter}:</span> {reason}
        </p>
      ))}
      <Form action={action} hidden={{ id: post.id }} className="space-y-3">
        <ReasonField
          reasons={reasons}
          label="Why it should be hidden"
          hint="Needed only to hide the post. The owner is told, and the public log shows it."
        />
        <div className="button-row">
          <Button look="danger" name="verdict" value="hide">
            Hide post
          </Button>
          <Button name="verdict" value="dismiss">
            Dismiss report
          </Button>
        </div>
      </Form>
    </article>
  );
}

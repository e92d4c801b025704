import type { ReactNode } from "react";
import { Button } from "@/components/forms/button";
import { Form } from "@/components/forms/form";
import { ReasonField } from "@/components/moderation/reason-field";
import { Notice } from "@/components/notice";
import { Section } from "@/components/page";
import { StoredHtml } from "@/components/stored-html";
import { managePath } from "@/lib/base/paths";
import type { Refusal } from "@/lib/base/refusal";
import { counted } from "@/lib/base/text/count";
import type { FullTextStatus, FullTextTrial } from "@/lib/membership/edit-full-text";
import { displayHtml } from "@/lib/rivers/display-html";
import type { Managing } from "./managing";

interface Props extends Managing {
  status: FullTextStatus;
  proxied(url: string): string;
  /** The preview, when one was asked for. */
  result?: FullTextTrial[];
  refusal?: Refusal;
}

function Choice({ blog, action, reasons, children }: Managing & { children: ReactNode }): ReactNode {
  return (
    <Form action={action} hidden={{ id: blog.id }} className="mt-4 space-y-4">
      {reasons && <ReasonField reasons={reasons} label="Reason for changing full text" />}
      <div className="flex flex-wrap gap-3">{children}</div>
    </Form>
  );
}

function WhileOn(props: Props): ReactNode {
  const { fetched, failed, latestFailures } = props.status;
  return (
    <>
      <p className="text-base">
        Full text is on, and has been fetched for {counted(fetched, "post")} so far.
        {failed > 0 && ` The summary stays for ${counted(failed, "post")}:`}
      </p>
      <ul className="rows mt-3 text-base empty:hidden">
        {latestFailures.map(({ id, headline, problem }) => (
          <li key={id}>
            {headline}
            <p className="quiet">{problem}</p>
          </li>
        ))}
      </ul>
      <Choice {...props}>
        {failed > 0 && (
          <Button name="change" value="retry">
            Try those again
          </Button>
        )}
        <Button name="change" value="off">
          Go back to summaries
        </Button>
      </Choice>
    </>
  );
}

function WhileOff(props: Props): ReactNode {
  const { blog, proxied, result, refusal } = props;
  return (
    <>
      {refusal && <Notice tone="bad">{refusal.message}</Notice>}
      <form action={`${managePath(blog)}#full-text`}>
        <button type="submit" name="preview" value="full-text" className="button">
          Preview full text
        </button>
      </form>
      {result?.map(({ id, headline, html, problem }, index) => (
        <details key={id} open={index === 0 || problem !== null} className="card mt-4">
          <summary>
            <h3 className="inline font-semibold">{headline}</h3>
          </summary>
          {problem ? (
            <p className="quiet mt-2">The summary would stay. {problem}</p>
          ) : (
            <StoredHtml html={displayHtml(html, `trial${id}`, proxied)} lang={blog.language ?? undefined} dir="auto" />
          )}
        </details>
      ))}
      {result?.some(({ problem }) => !problem) && (
        <Choice {...props}>
          <Button look="primary" name="change" value="on">
            Use full text
          </Button>
        </Choice>
      )}
    </>
  );
}

export function FullText(props: Props): ReactNode {
  return (
    <Section
      id="full-text"
      title="Full text"
      lead="If the feed gives only summaries, the planet can fetch each post from its own page, old ones included."
    >
      {props.blog.wantsFullText ? <WhileOn {...props} /> : <WhileOff {...props} />}
    </Section>
  );
}

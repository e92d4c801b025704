import type { ReactNode } from "react";
import { Button } from "@/components/forms/button";
import { Form } from "@/components/forms/form";
import { ReasonField } from "@/components/moderation/reason-field";
import { Notice } from "@/components/notice";
import { Section } from "@/components/page";
import { StoredHtml } from "@/components/stored-html";
import { phrase, sentences } from "@/lib/base/messages/wording";
import { managePath } from "@/lib/base/paths";
import type { Refusal } from "@/lib/base/refusal";
import type { FullTextStatus, FullTextTrial } from "@/lib/membership/edit-full-text";
import { displayHtml } from "@/lib/rivers/display-html";
import { useTranslator } from "@/lib/web/request/translator";
import type { Managing } from "./managing";

interface Props extends Managing {
  status: FullTextStatus;
  proxied(url: string): string;
  /** The preview, when one was asked for. */
  result?: FullTextTrial[];
  refusal?: Refusal;
}

function Choice({ blog, action, reasons, children }: Managing & { children: ReactNode }): ReactNode {
  const t = useTranslator();
  return (
    <Form action={action} hidden={{ id: blog.id }} className="mt-4 space-y-4">
      {reasons && <ReasonField reasons={reasons} label={t("manage.reasonForFullText")} />}
      <div className="flex flex-wrap gap-3">{children}</div>
    </Form>
  );
}

function WhileOn(props: Props): ReactNode {
  const t = useTranslator();
  const { fetched, failed, latestFailures } = props.status;
  return (
    <>
      <p className="text-base">
        {t.say(
          sentences(
            phrase("manage.fullTextFetched", { count: fetched }),
            failed > 0 && phrase("manage.summaryStaysFor", { count: failed }),
          ),
        )}
      </p>
      <ul className="rows mt-3 text-base empty:hidden">
        {latestFailures.map(({ id, headline, problem }) => (
          <li key={id}>
            {t.say(headline)}
            <p className="quiet">{problem && t.say(problem)}</p>
          </li>
        ))}
      </ul>
      <Choice {...props}>
        {failed > 0 && (
          <Button name="change" value="retry">
            {t("manage.tryThoseAgain")}
          </Button>
        )}
        <Button name="change" value="off">
          {t("manage.backToSummaries")}
        </Button>
      </Choice>
    </>
  );
}

function WhileOff(props: Props): ReactNode {
  const t = useTranslator();
  const { blog, proxied, result, refusal } = props;
  return (
    <>
      {refusal && <Notice tone="bad">{t.say(refusal.wording)}</Notice>}
      <form action={`${managePath(blog)}#full-text`}>
        <button type="submit" name="preview" value="full-text" className="button">
          {t("manage.previewFullText")}
        </button>
      </form>
      {result?.map(({ id, headline, html, problem }, index) => (
        <details key={id} open={index === 0 || problem !== null} className="card mt-4">
          <summary>
            <h3 className="inline font-semibold">{t.say(headline)}</h3>
          </summary>
          {problem ? (
            <p className="quiet mt-2">{t.say(sentences(phrase("manage.summaryWouldStay"), problem))}</p>
          ) : (
            <StoredHtml html={displayHtml(html, `trial${id}`, proxied)} lang={blog.language ?? undefined} dir="auto" />
          )}
        </details>
      ))}
      {result?.some(({ problem }) => !problem) && (
        <Choice {...props}>
          <Button look="primary" name="change" value="on">
            {t("manage.useFullText")}
          </Button>
        </Choice>
      )}
    </>
  );
}

export function FullText(props: Props): ReactNode {
  const t = useTranslator();
  return (
    <Section id="full-text" title={t("manage.fullText")} lead={t("manage.fullTextLead")}>
      {props.blog.wantsFullText ? <WhileOn {...props} /> : <WhileOff {...props} />}
    </Section>
  );
}

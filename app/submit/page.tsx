import type { ReactNode } from "react";
import { CheckResult, MismatchNotice } from "@/components/blogs/check-result";
import { PreviewRiver, previewFacts } from "@/components/blogs/feed-preview";
import { SubmissionForm } from "@/components/blogs/submission-form";
import { ModeratorsReason } from "@/components/blogs/submission-row";
import { Facts } from "@/components/facts";
import { FindForm } from "@/components/forms/find-form";
import { Message } from "@/components/message";
import { Notice } from "@/components/notice";
import { PageHeading, Section } from "@/components/page";
import { needsConfirming } from "@/lib/base/permissions";
import { allCategories } from "@/lib/blogs/categories";
import { checkAddress } from "@/lib/membership/check-feed";
import { proofTokens } from "@/lib/membership/ownership-proof";
import { submissionHistory } from "@/lib/membership/submission-history";
import { pictureSigner } from "@/lib/pictures/sign";
import { resultOrRefusal, signedInActor } from "@/lib/web/request/guard";
import { type PageInput, readQuery } from "@/lib/web/request/params";
import { currentTranslator, titled } from "@/lib/web/request/translator";
import { currentViewer } from "@/lib/web/request/viewer";
import { submit } from "./actions";

export const generateMetadata = titled("submit.title");

export default async function SubmitPage({ searchParams }: PageInput): Promise<ReactNode> {
  const t = await currentTranslator();
  const actor = await signedInActor();
  const { address, again } = await readQuery(searchParams);
  const { result: check, refusal } = address === undefined ? {} : await resultOrRefusal(checkAddress(actor, address));
  const earlier = again ? (await submissionHistory(actor)).find(({ id }) => String(id) === again) : undefined;

  return (
    <>
      <PageHeading title={t("submit.title")} lead={<Message id="submit.lead" links={{ about: "/about" }} />} />
      {needsConfirming(actor) && (
        <Notice tone="warn">
          <Message id="submit.confirmFirst" links={{ again: "/account/profile" }} />
        </Notice>
      )}
      {earlier?.reason && (
        <div className="mb-6">
          <ModeratorsReason reason={earlier.reason} />
        </div>
      )}
      <FindForm
        action="/submit"
        name="address"
        label={t("submit.address")}
        defaultValue={address}
        problem={refusal && t.say(refusal.wording)}
        hint={address === undefined && t("submit.addressHint")}
        placeholder="blog.example.org"
        inputMode="url"
        autoCapitalize="none"
        required
        hidden={{ again }}
        button={t("submit.checkFeed")}
        primary={check?.kind !== "new"}
      />
      {check && check.kind !== "new" && <CheckResult check={check} again={again} />}
      {check?.kind === "new" && (
        <>
          <MismatchNotice check={check} again={again} />
          <Section title={t("submit.feedWorks")}>
            <Facts facts={previewFacts(check.feedUrl, check.preview, t)} />
            {check.advice.length > 0 && (
              <div className="mt-5 rounded-lg bg-panel px-4 py-3 text-base">
                <h3 className="font-semibold">{t("submit.wouldBeBetter")}</h3>
                <ul className="mt-1 list-disc space-y-1 ps-5">
                  {check.advice.map(t.say).map((sentence) => (
                    <li key={sentence}>{sentence}</li>
                  ))}
                </ul>
              </div>
            )}
            <SubmissionForm
              action={submit}
              check={check}
              earlier={earlier}
              categories={await allCategories()}
              tokens={proofTokens(actor)}
            />
          </Section>
          {check.preview.posts.length > 0 && (
            <Section title={t("submit.preview")} lead={t("submit.previewLead")}>
              <PreviewRiver
                preview={check.preview}
                scope="preview"
                timeZone={(await currentViewer()).timeZone}
                proxied={await pictureSigner()}
              />
            </Section>
          )}
        </>
      )}
    </>
  );
}

import type { ReactNode } from "react";
import { FindForm } from "@/components/forms/find-form";
import { Notice } from "@/components/notice";
import { Section } from "@/components/page";
import type { Refusal } from "@/lib/base/refusal";
import type { Answer } from "@/lib/membership/missing-post";
import { useTranslator } from "@/lib/web/request/translator";

interface Props {
  path: string;
  address: string | undefined;
  result?: Answer;
  refusal?: Refusal;
}

export function MissingPost({ path, address, result, refusal }: Props): ReactNode {
  const t = useTranslator();
  return (
    <Section id="missing" title={t("manage.whyMissing")}>
      <FindForm
        action={`${path}#missing`}
        // A browser does not ask again for the address that it shows, if that has a fragment.
        hidden={{ asked: String(Date.now()) }}
        name="post"
        label={t("manage.postAddress")}
        defaultValue={address}
        problem={refusal && t.say(refusal.wording)}
        inputMode="url"
        required
        button={t("manage.findOut")}
        inPlace
      />
      {result && (
        <Notice tone={result.path ? "good" : "warn"}>
          <strong>{t(`manage.verdict.${result.verdict}`)}</strong> {t.say(result.explanation)}{" "}
          {result.path && <a href={result.path}>{t("manage.seeOnPlanet")}</a>}
        </Notice>
      )}
    </Section>
  );
}

import type { ReactNode } from "react";
import { changeFollowOrMute } from "@/app/_river/actions";
import { followUploaded } from "@/app/timeline/actions";
import { AreaTabs } from "@/components/area-tabs";
import { Button } from "@/components/forms/button";
import { Field, OptionGroup } from "@/components/forms/fields";
import { Form } from "@/components/forms/form";
import { Message } from "@/components/message";
import { Section } from "@/components/page";
import { FollowButtons } from "@/components/river/follow-buttons";
import { FollowListForm } from "@/components/river/follow-list-form";
import { SubjectRow } from "@/components/river/subject-row";
import type { FollowOrMute } from "@/db/schema";
import { languageOptions } from "@/lib/base/text/languages";
import { listFollowsAndMutes } from "@/lib/readers/follows-and-mutes";
import { readerOf } from "@/lib/readers/preferences";
import { planetLanguages } from "@/lib/rivers/languages";
import { guarded } from "@/lib/web/request/guard";
import { currentTranslator, titled } from "@/lib/web/request/translator";
import { chooseLanguages, muteWord } from "./actions";

export const generateMetadata = titled("site.tabFilters");

export default async function FiltersPage(): Promise<ReactNode> {
  const t = await currentTranslator();
  const [rules, reader] = await guarded((actor) => Promise.all([listFollowsAndMutes(actor), readerOf(actor)]));
  const languages = languageOptions([...reader.languages, ...(await planetLanguages())], t);
  const listOf = (stance: FollowOrMute, none: ReactNode): ReactNode => {
    const rows = rules.filter((rule) => rule.stance === stance);
    if (rows.length === 0) return <p className="quiet">{none}</p>;
    return (
      <ul className="rows">
        {rows.map((rule) => (
          <SubjectRow key={rule.kind + rule.name} subject={rule}>
            <FollowButtons subject={rule} stance={stance} action={changeFollowOrMute} undoOnly />
          </SubjectRow>
        ))}
      </ul>
    );
  };
  return (
    <>
      <AreaTabs area="Account" current="/account/filters" />
      <Form action={muteWord} className="space-y-3">
        <Field name="name" label={t("account.wordOrPhrase")} required hint={t("account.wordHint")} />
        <Button look="primary">{t("account.addFilter")}</Button>
      </Form>
      <Section title={t("account.muted")}>{listOf("mute", t("account.nothingMuted"))}</Section>
      <Section title={t("account.followed")}>
        {listOf("follow", <Message id="account.nothingFollowed" links={{ start: "/timeline/start" }} />)}
      </Section>
      {languages.length > 0 && (
        <Section title={t("site.languages")}>
          <Form action={chooseLanguages}>
            <OptionGroup
              type="checkbox"
              name="languages"
              label={t("account.onlyPostsIn")}
              options={languages}
              chosen={reader.languages}
              inline
              hint={t("account.onlyPostsInHint")}
            />
            <Button>{t("site.saveLanguages")}</Button>
          </Form>
        </Section>
      )}
      <FollowListForm action={followUploaded} />
    </>
  );
}

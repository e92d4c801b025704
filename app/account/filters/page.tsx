import type { Metadata } from "next";
import type { ReactNode } from "react";
import { changeFollowOrMute } from "@/app/_river/actions";
import { followUploaded } from "@/app/timeline/actions";
import { AreaTabs } from "@/components/area-tabs";
import { Button } from "@/components/forms/button";
import { Field, OptionGroup } from "@/components/forms/fields";
import { Form } from "@/components/forms/form";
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
import { chooseLanguages, muteWord } from "./actions";

export const metadata: Metadata = { title: "Filters" };

export default async function FiltersPage(): Promise<ReactNode> {
  const [rules, reader] = await guarded((actor) => Promise.all([listFollowsAndMutes(actor), readerOf(actor)]));
  const languages = languageOptions([...reader.languages, ...(await planetLanguages())]);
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
        <Field
          name="name"
          label="Word or phrase"
          required
          hint="Posts that have it stay out of your timeline. Whole words count, whatever their case and accents."
        />
        <Button look="primary">Add filter</Button>
      </Form>
      <Section title="Muted">
        {listOf("mute", "Nothing. Choose Options under any post to mute its author, blog, tags or categories.")}
      </Section>
      <Section title="Followed">
        {listOf(
          "follow",
          <>
            Nothing, so your timeline is the whole planet. <a href="/timeline/start">Pick categories and blogs</a>
          </>,
        )}
      </Section>
      {languages.length > 0 && (
        <Section title="Languages">
          <Form action={chooseLanguages}>
            <OptionGroup
              type="checkbox"
              name="languages"
              label="Show only posts in"
              options={languages}
              chosen={reader.languages}
              inline
              hint="With none ticked you see them all. A post whose language is unknown always shows."
            />
            <Button>Save languages</Button>
          </Form>
        </Section>
      )}
      <FollowListForm action={followUploaded} />
    </>
  );
}

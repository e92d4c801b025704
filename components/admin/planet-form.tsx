import type { ReactNode } from "react";
import { Button } from "@/components/forms/button";
import { Field, OptionGroup, Select, TextArea } from "@/components/forms/fields";
import { FileField } from "@/components/forms/file-field";
import { Form } from "@/components/forms/form";
import { viewOptions } from "@/components/river/view-options";
import { timeZoneOptions } from "@/lib/base/text/dates";
import { languageOptions } from "@/lib/base/text/languages";
import { DEFAULT_POLICY } from "@/lib/planet/about";
import type { Planet } from "@/lib/planet/settings";
import type { FormAction } from "@/lib/web/form-state";
import { useTranslator } from "@/lib/web/request/translator";

const asLines = (links: Planet["links"]): string => links.map(({ label, url }) => `${label} ${url}`).join("\n");

function RemovePicture({ name, label }: { name: string; label: string }): ReactNode {
  return <OptionGroup type="checkbox" name={name} label={label} options={[{ value: "on", label: "Remove it" }]} />;
}

export function PlanetForm({
  planet,
  languages,
  action,
}: {
  planet: Planet;
  languages: string[];
  action: FormAction;
}): ReactNode {
  const t = useTranslator();
  const offered = languageOptions([...languages, ...planet.frontLanguages], t);
  return (
    <Form action={action}>
      <Field name="name" label="Name" defaultValue={planet.name} required />
      <TextArea name="description" label="Description" defaultValue={planet.description} rows={2} />
      <TextArea
        name="about"
        label="Membership policy"
        defaultValue={planet.about || DEFAULT_POLICY}
        rows={9}
        hint="Markdown, shown on the About page."
      />
      <TextArea
        name="links"
        label="Links"
        defaultValue={asLines(planet.links)}
        hint="For the foot of every page, one a line: Forum https://forum.example.org"
      />
      <TextArea
        name="headerLinks"
        label="In the header"
        defaultValue={asLines(planet.headerLinks)}
        rows={2}
        hint="Up to five more links, written in the same way."
      />
      <div className="grid gap-5 sm:grid-cols-2">
        <div className="space-y-3">
          <FileField kind="picture" name="logo" label="Logo" hint="Stands beside the name, and is the site’s icon." />
          {planet.logoId && <RemovePicture name="removeLogo" label="Uploaded picture" />}
        </div>
        <div className="space-y-3">
          <FileField
            kind="picture"
            name="wideLogo"
            label="Banner"
            hint="A wide logo that stands in place of the name."
          />
          {planet.wideLogoId && <RemovePicture name="removeWideLogo" label="Uploaded wide one" />}
        </div>
        <Field
          type="color"
          name="accent"
          label="Accent colour"
          defaultValue={planet.accent}
          hint="Adjusted where text needs more contrast."
        />
        <Select name="view" label="Show posts as" options={viewOptions(t)} defaultValue={planet.view} />
        <Select name="timeZone" label="Time zone" options={timeZoneOptions()} defaultValue={planet.timeZone} />
        <Field name="pageSize" label="Posts on a page" inputMode="numeric" defaultValue={planet.pageSize} required />
        <Field
          name="retentionDays"
          label="Days to keep posts"
          inputMode="numeric"
          defaultValue={planet.retentionDays ?? ""}
          hint="Empty keeps everything. Older posts are deleted for good, unless a reader saved them."
        />
      </div>
      {(offered.length > 1 || planet.frontLanguages.length > 0) && (
        <OptionGroup
          type="checkbox"
          name="frontLanguages"
          label="Languages on the front page"
          options={offered}
          chosen={planet.frontLanguages}
          inline
          hint="With none ticked, the front page and its feeds show them all. Each language keeps its own page and feeds."
        />
      )}
      <TextArea
        name="robotsLines"
        label="Lines for robots.txt"
        defaultValue={planet.robotsLines}
        rows={2}
        code
        spellCheck={false}
        hint={
          <>
            Added to <a href="/robots.txt">the planet’s own</a>, which keep crawlers out of private pages.
          </>
        }
      />
      <Button look="primary">Save settings</Button>
    </Form>
  );
}

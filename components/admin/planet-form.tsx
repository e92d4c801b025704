import type { ReactNode } from "react";
import { Button } from "@/components/forms/button";
import { Field, OptionGroup, Select, TextArea } from "@/components/forms/fields";
import { FileField } from "@/components/forms/file-field";
import { Form } from "@/components/forms/form";
import { Message } from "@/components/message";
import { viewOptions } from "@/components/river/view-options";
import { timeZoneOptions } from "@/lib/base/text/dates";
import { languageOptions } from "@/lib/base/text/languages";
import { DEFAULT_POLICY } from "@/lib/planet/about";
import type { Planet } from "@/lib/planet/settings";
import type { FormAction } from "@/lib/web/form-state";
import { useTranslator } from "@/lib/web/request/translator";

const asLines = (links: Planet["links"]): string => links.map(({ label, url }) => `${label} ${url}`).join("\n");

function RemovePicture({ name, label }: { name: string; label: string }): ReactNode {
  const t = useTranslator();
  return (
    <OptionGroup type="checkbox" name={name} label={label} options={[{ value: "on", label: t("admin.removeIt") }]} />
  );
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
      <Field name="name" label={t("admin.name")} defaultValue={planet.name} required />
      <TextArea name="description" label={t("admin.description")} defaultValue={planet.description} rows={2} />
      <TextArea
        name="about"
        label={t("admin.policy")}
        defaultValue={planet.about || DEFAULT_POLICY}
        rows={9}
        hint={t("admin.policyHint")}
      />
      <TextArea
        name="links"
        label={t("admin.links")}
        defaultValue={asLines(planet.links)}
        hint={t("admin.linksHint")}
      />
      <TextArea
        name="headerLinks"
        label={t("admin.headerLinks")}
        defaultValue={asLines(planet.headerLinks)}
        rows={2}
        hint={t("admin.headerLinksHint")}
      />
      <div className="grid gap-5 sm:grid-cols-2">
        <div className="space-y-3">
          <FileField kind="picture" name="logo" label={t("admin.logo")} hint={t("admin.logoHint")} />
          {planet.logoId && <RemovePicture name="removeLogo" label={t("admin.uploadedLogo")} />}
        </div>
        <div className="space-y-3">
          <FileField kind="picture" name="wideLogo" label={t("admin.banner")} hint={t("admin.bannerHint")} />
          {planet.wideLogoId && <RemovePicture name="removeWideLogo" label={t("admin.uploadedBanner")} />}
        </div>
        <Field
          type="color"
          name="accent"
          label={t("admin.accent")}
          defaultValue={planet.accent}
          hint={t("admin.accentHint")}
        />
        <Select name="view" label={t("admin.showPostsAs")} options={viewOptions(t)} defaultValue={planet.view} />
        <Select
          name="timeZone"
          label={t("admin.timeZone")}
          options={timeZoneOptions()}
          defaultValue={planet.timeZone}
        />
        <Field
          name="pageSize"
          label={t("admin.pageSize")}
          inputMode="numeric"
          defaultValue={planet.pageSize}
          required
        />
        <Field
          name="retentionDays"
          label={t("admin.retention")}
          inputMode="numeric"
          defaultValue={planet.retentionDays ?? ""}
          hint={t("admin.retentionHint")}
        />
      </div>
      {(offered.length > 1 || planet.frontLanguages.length > 0) && (
        <OptionGroup
          type="checkbox"
          name="frontLanguages"
          label={t("admin.frontLanguages")}
          options={offered}
          chosen={planet.frontLanguages}
          inline
          hint={t("admin.frontLanguagesHint")}
        />
      )}
      <TextArea
        name="robotsLines"
        label={t("admin.robotsLines")}
        defaultValue={planet.robotsLines}
        rows={2}
        code
        spellCheck={false}
        hint={<Message id="admin.robotsHint" links={{ own: "/robots.txt" }} />}
      />
      <Button look="primary">{t("admin.saveSettings")}</Button>
    </Form>
  );
}

import type { ReactNode } from "react";
import { CategoryCheckboxes } from "@/components/blogs/category-checkboxes";
import { Button } from "@/components/forms/button";
import { Field } from "@/components/forms/fields";
import { Form } from "@/components/forms/form";
import { ReasonField, type SavedReasons } from "@/components/moderation/reason-field";
import { Section } from "@/components/page";
import type { Category } from "@/db/schema";
import { useTranslator } from "@/lib/web/request/translator";
import type { Managing } from "./managing";

interface ModeratorProps extends Managing {
  reasons: SavedReasons;
  categories: Category[];
  categoryIds: number[];
}

export function ModeratorSettings({ blog, action, reasons, categories, categoryIds }: ModeratorProps): ReactNode {
  const t = useTranslator();
  return (
    <Section id="settings" title={t("manage.moderatorSettings")}>
      <Form action={action} hidden={{ id: blog.id }}>
        <Field name="address" label={t("manage.feedAddress")} defaultValue={blog.feedUrl} required />
        <Field
          name="siteUrl"
          label={t("manage.siteAddress")}
          defaultValue={blog.siteUrl ?? ""}
          hint={t("manage.siteAddressHint")}
        />
        <CategoryCheckboxes categories={categories} chosen={categoryIds} />
        <div className="grid gap-4 sm:grid-cols-3">
          <Field
            name="intervalMinutes"
            label={t("manage.interval")}
            inputMode="numeric"
            defaultValue={blog.intervalMinutes ?? ""}
            hint={t("manage.intervalHint")}
          />
          <Field
            name="holdThreshold"
            label={t("manage.holdThreshold")}
            inputMode="numeric"
            defaultValue={blog.holdThreshold}
            hint={t("manage.holdThresholdHint")}
          />
          <Field
            name="oldNumber"
            label={t("manage.oldNumber")}
            inputMode="numeric"
            defaultValue={blog.oldNumber ?? ""}
            hint={t("manage.oldNumberHint")}
          />
        </div>
        <ReasonField reasons={reasons} label={t("manage.reasonForSettings")} enterSubmits />
        <Button>{t("manage.saveSettings")}</Button>
      </Form>
    </Section>
  );
}

import type { ReactNode } from "react";
import { FetchProgress } from "@/components/admin/fetch-progress";
import { ImportPreview } from "@/components/admin/import-preview";
import { Working } from "@/components/admin/import-progress";
import { AreaTabs } from "@/components/area-tabs";
import { Button } from "@/components/forms/button";
import { Disclosure } from "@/components/forms/disclosure";
import { Field, OptionGroup, Select } from "@/components/forms/fields";
import { FileField } from "@/components/forms/file-field";
import { Form } from "@/components/forms/form";
import { Notice } from "@/components/notice";
import { FORMAT_NAMES } from "@/lib/moving-in/lists/read-list";
import { importProgress, previewUploadedList } from "@/lib/moving-in/uploaded-list";
import { guarded } from "@/lib/web/request/guard";
import { type PageInput, readQuery } from "@/lib/web/request/params";
import { currentTranslator, titled } from "@/lib/web/request/translator";
import { settle, upload } from "./actions";

export const generateMetadata = titled("moving.title");

export default async function ImportPage({ searchParams }: PageInput): Promise<ReactNode> {
  const t = await currentTranslator();
  const formats = [
    { value: "", label: t("moving.recogniseFormat") },
    ...Object.entries(FORMAT_NAMES).map(([value, name]) => ({ value, label: t.say(name) })),
  ];
  const { plan, progress } = await guarded(async (actor) => ({
    plan: await previewUploadedList(actor),
    progress: await importProgress(actor),
  }));
  const justImported = (await readQuery(searchParams)).notice === "imported";
  return (
    <>
      <AreaTabs area="Admin" current="/admin/import" />
      {justImported && <Notice tone="good">{t("moving.blogsAdded")}</Notice>}
      {progress.total > 0 && (justImported || progress.checked < progress.total) && <FetchProgress {...progress} />}
      {plan ? (
        <ImportPreview plan={plan} action={settle} />
      ) : (
        <Form action={upload}>
          <FileField
            kind="members"
            name="list"
            label={t("moving.memberList")}
            required
            hint={t("moving.memberListHint")}
          />
          <Disclosure summary={t("moving.ifMisread")}>
            <Select name="format" label={t("moving.format")} options={formats} />
            <Field name="part" label={t("moving.part")} hint={t("moving.partHint")} />
            <Field name="feedKey" label={t("moving.feedKey")} />
            <OptionGroup
              type="checkbox"
              name="skipUnread"
              label={t("moving.strayAddresses")}
              options={[{ value: "on", label: t("moving.skipUnread") }]}
            />
          </Disclosure>
          <div>
            <Button look="primary">{t("admin.preview")}</Button>
            <Working>{t("moving.readingList")}</Working>
          </div>
        </Form>
      )}
    </>
  );
}

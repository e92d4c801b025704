import type { Metadata } from "next";
import type { ReactNode } from "react";
import { ImportPreview } from "@/components/admin/import-preview";
import { FetchProgress, Working } from "@/components/admin/import-progress";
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
import { settle, upload } from "./actions";

export const metadata: Metadata = { title: "Import" };

const FORMATS = [
  { value: "", label: "Recognise it from the file" },
  ...Object.entries(FORMAT_NAMES).map(([value, label]) => ({ value, label })),
];

export default async function ImportPage({ searchParams }: PageInput): Promise<ReactNode> {
  const { plan, progress } = await guarded(async (actor) => ({
    plan: await previewUploadedList(actor),
    progress: await importProgress(actor),
  }));
  const justImported = (await readQuery(searchParams)).notice === "imported";
  return (
    <>
      <AreaTabs area="Admin" current="/admin/import" />
      {justImported && <Notice tone="good">The blogs are added.</Notice>}
      {progress.total > 0 && (justImported || progress.checked < progress.total) && <FetchProgress {...progress} />}
      {plan ? (
        <ImportPreview plan={plan} action={settle} />
      ) : (
        <Form action={upload}>
          <FileField
            kind="members"
            name="list"
            label="Member list"
            required
            hint="OPML, INI, YAML, JSON, TOML, CSV, a list of addresses, Pluto’s planet.db or an export from Drupal. You see a preview before anything is added."
          />
          <Disclosure summary="If the file is misread">
            <Select name="format" label="Format" options={FORMATS} />
            <Field name="part" label="Members are under" hint="A key of the file, or a planet in Pluto’s database." />
            <Field name="feedKey" label="Key or column of the feeds" />
            <OptionGroup
              type="checkbox"
              name="skipUnread"
              label="Addresses outside any entry"
              options={[{ value: "on", label: "Skip addresses that cannot be read" }]}
            />
          </Disclosure>
          <div>
            <Button look="primary">Preview</Button>
            <Working>Reading the list…</Working>
          </div>
        </Form>
      )}
    </>
  );
}

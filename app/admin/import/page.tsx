import type { Metadata } from "next";
import type { ReactNode } from "react";
import { ImportPreview } from "@/components/admin/import-preview";
import { AreaTabs } from "@/components/area-tabs";
import { Button } from "@/components/forms/button";
import { FileField } from "@/components/forms/file-field";
import { Form } from "@/components/forms/form";
import { Notice } from "@/components/notice";
import { previewUploadedList } from "@/lib/moving-in/uploaded-list";
import { guarded } from "@/lib/web/request/guard";
import { type PageInput, readQuery } from "@/lib/web/request/params";
import { settle, upload } from "./actions";

export const metadata: Metadata = { title: "Import" };

export default async function ImportPage({ searchParams }: PageInput): Promise<ReactNode> {
  const { plan } = await guarded(async (actor) => ({ plan: await previewUploadedList(actor) }));
  return (
    <>
      <AreaTabs area="Admin" current="/admin/import" />
      {(await readQuery(searchParams)).notice === "imported" && (
        <Notice tone="good">
          The blogs are added. The next refresh fetches them, and <a href="/moderate/blogs">Blog health</a> shows how
          far it has come.
        </Notice>
      )}
      {plan ? (
        <ImportPreview plan={plan} action={settle} />
      ) : (
        <Form action={upload}>
          <FileField
            kind="list"
            name="list"
            label="Member list"
            required
            hint="OPML, a Planet Venus config.ini or a Pluto INI file. You see a preview before anything is added."
          />
          <Button look="primary">Preview</Button>
        </Form>
      )}
    </>
  );
}

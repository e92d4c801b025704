import type { ReactNode } from "react";
import { AreaTabs } from "@/components/area-tabs";
import { Button } from "@/components/forms/button";
import { TextArea } from "@/components/forms/fields";
import { Form } from "@/components/forms/form";
import { Message } from "@/components/message";
import { Notice, Outcome } from "@/components/notice";
import { stylesheetToEdit } from "@/lib/admin/edit-stylesheet";
import { guarded } from "@/lib/web/request/guard";
import { type PageInput, readQuery } from "@/lib/web/request/params";
import { currentTranslator, titled } from "@/lib/web/request/translator";
import { discardDraft, goBack, save } from "./actions";

export const generateMetadata = titled("admin.stylesheet");

const EXAMPLE = `:root {
  --color-paper: light-dark(#ffffff, #101418);
  --font-sans: Georgia, serif;
}`;

export default async function StylesheetPage({ searchParams }: PageInput): Promise<ReactNode> {
  const t = await currentTranslator();
  const outcomes = {
    publish: t("admin.stylesheetPublished"),
    discarded: t("admin.draftDiscarded"),
    restored: t("admin.lookRestored"),
  };
  const { css, hasDraft, canGoBack } = await guarded(stylesheetToEdit);
  return (
    <>
      <AreaTabs area="Admin" current="/admin/stylesheet" />
      <Outcome code={(await readQuery(searchParams)).notice} messages={outcomes} />
      {hasDraft && (
        <Notice>
          <Message id="admin.draftNotice" links={{ look: "/" }} />
        </Notice>
      )}
      {/* The key gives the field the stored text again when that changes, as after going back. */}
      <Form key={css} action={save}>
        <TextArea
          name="css"
          label="CSS"
          defaultValue={css}
          placeholder={EXAMPLE}
          rows={16}
          spellCheck={false}
          code
          hint={t("admin.stylesheetHint")}
        />
        <div className="button-row">
          <Button look={hasDraft ? "plain" : "primary"} name="step" value="preview">
            {t("admin.preview")}
          </Button>
          <Button look={hasDraft ? "primary" : "plain"} name="step" value="publish">
            {t("admin.publish")}
          </Button>
        </div>
      </Form>
      <div className="button-row mt-8 border-t border-line pt-5 empty:hidden">
        {hasDraft && (
          <Form action={discardDraft} className="">
            <Button small>{t("admin.discardDraft")}</Button>
          </Form>
        )}
        {canGoBack && (
          <Form action={goBack} className="">
            <Button small>{t("admin.restoreLook")}</Button>
          </Form>
        )}
      </div>
    </>
  );
}

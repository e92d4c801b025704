import type { Metadata } from "next";
import type { ReactNode } from "react";
import { AreaTabs } from "@/components/area-tabs";
import { Button } from "@/components/forms/button";
import { TextArea } from "@/components/forms/fields";
import { Form } from "@/components/forms/form";
import { Notice, Outcome } from "@/components/notice";
import { stylesheetToEdit } from "@/lib/admin/edit-stylesheet";
import { guarded } from "@/lib/web/request/guard";
import { type PageInput, readQuery } from "@/lib/web/request/params";
import { discardDraft, goBack, save } from "./actions";

export const metadata: Metadata = { title: "Stylesheet" };

const OUTCOMES = {
  publish: "The stylesheet is published.",
  discarded: "The draft is discarded.",
  restored: "The look from before is back.",
};

const EXAMPLE = `:root {
  --color-paper: light-dark(#ffffff, #101418);
  --font-sans: Georgia, serif;
}`;

export default async function StylesheetPage({ searchParams }: PageInput): Promise<ReactNode> {
  const { css, hasDraft, canGoBack } = await guarded(stylesheetToEdit);
  return (
    <>
      <AreaTabs area="Admin" current="/admin/stylesheet" />
      <Outcome code={(await readQuery(searchParams)).notice} messages={OUTCOMES} />
      {hasDraft && (
        <Notice>
          This is a draft, which only admins see. <a href="/">Look at the planet with it</a>.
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
          hint="It never applies to the admin’s pages or to signing in, so you can always come back here. The manual lists the variables and class names that stay from release to release."
        />
        <div className="button-row">
          <Button look={hasDraft ? "plain" : "primary"} name="step" value="preview">
            Preview
          </Button>
          <Button look={hasDraft ? "primary" : "plain"} name="step" value="publish">
            Publish
          </Button>
        </div>
      </Form>
      <div className="button-row mt-8 border-t border-line pt-5 empty:hidden">
        {hasDraft && (
          <Form action={discardDraft} className="">
            <Button small>Discard the draft</Button>
          </Form>
        )}
        {canGoBack && (
          <Form action={goBack} className="">
            <Button small>Go back to the look before</Button>
          </Form>
        )}
      </div>
    </>
  );
}

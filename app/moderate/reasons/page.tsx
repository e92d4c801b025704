import type { ReactNode } from "react";
import { AreaTabs } from "@/components/area-tabs";
import { Button } from "@/components/forms/button";
import { Field } from "@/components/forms/fields";
import { Form } from "@/components/forms/form";
import { listSavedReasons } from "@/lib/moderation/reasons";
import { guarded } from "@/lib/web/request/guard";
import { currentTranslator, titled } from "@/lib/web/request/translator";
import { addReason, removeReason } from "./actions";

export const generateMetadata = titled("moderation.savedReasons");

export default async function ReasonsPage(): Promise<ReactNode> {
  const t = await currentTranslator();
  const reasons = await guarded(listSavedReasons);
  return (
    <>
      <AreaTabs area="Moderate" current="/moderate/reasons" />
      <Form action={addReason} className="space-y-3">
        <Field name="reason" label={t("moderation.newReason")} required hint={t("moderation.newReasonHint")} />
        <Button look="primary">{t("moderation.saveReason")}</Button>
      </Form>
      <ul className="rows mt-8 empty:hidden">
        {reasons.map(({ id, text }) => (
          <li key={id} className="flex items-center justify-between gap-4">
            <span className="min-w-0">{text}</span>
            <Form action={removeReason} hidden={{ id }} className="">
              <Button small>{t("manage.remove")}</Button>
            </Form>
          </li>
        ))}
      </ul>
    </>
  );
}

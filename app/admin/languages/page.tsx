import type { ReactNode } from "react";
import { AreaTabs } from "@/components/area-tabs";
import { Button } from "@/components/forms/button";
import { Select, TextArea } from "@/components/forms/fields";
import { Form } from "@/components/forms/form";
import { Message } from "@/components/message";
import { languagesToEdit } from "@/lib/admin/edit-languages";
import { interfaceLanguages } from "@/lib/base/messages/catalogues";
import { interfaceLanguageOptions } from "@/lib/base/messages/choose-language";
import { guarded } from "@/lib/web/request/guard";
import { currentTranslator, titled } from "@/lib/web/request/translator";
import { save } from "./actions";

export const generateMetadata = titled("site.languages");

export default async function PlanetLanguagesPage(): Promise<ReactNode> {
  const t = await currentTranslator();
  const { interfaceLanguage, translations } = await guarded(languagesToEdit);
  return (
    <>
      <AreaTabs area="Admin" current="/admin/languages" />
      <Form action={save}>
        <Select
          name="language"
          label={t("site.planetLanguage")}
          hint={t("site.planetLanguageHint")}
          options={interfaceLanguageOptions()}
          defaultValue={interfaceLanguage}
        />
        <p className="text-base">
          <Message id="site.translationsHint" links={{ planet: "/admin" }} />
        </p>
        {interfaceLanguages().map((code) => (
          <div key={code} className="card space-y-4">
            <TextArea
              name={`description-${code}`}
              label={t("site.descriptionIn", { language: t.languageName(code) })}
              defaultValue={translations[code]?.description}
              lang={code}
              dir="auto"
              rows={2}
            />
            <TextArea
              name={`about-${code}`}
              label={t("site.policyIn", { language: t.languageName(code) })}
              defaultValue={translations[code]?.about}
              lang={code}
              dir="auto"
              rows={5}
            />
          </div>
        ))}
        <Button look="primary">{t("site.saveLanguages")}</Button>
      </Form>
    </>
  );
}

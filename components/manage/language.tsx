import type { ReactNode } from "react";
import { Button } from "@/components/forms/button";
import { Select } from "@/components/forms/fields";
import { Form } from "@/components/forms/form";
import { ReasonField } from "@/components/moderation/reason-field";
import { Section } from "@/components/page";
import { allLanguages, languageOptions } from "@/lib/base/text/languages";
import type { ShownPost } from "@/lib/rivers/shown-posts";
import { useTranslator } from "@/lib/web/request/translator";
import type { Managing } from "./managing";

interface Choice extends Omit<Managing, "blog"> {
  chosen: string | null;
}

function LanguageForm({ id, label, chosen, action, reasons }: Choice & { id: number; label: string }): ReactNode {
  const t = useTranslator();
  const options = [
    { value: "", label: t("manage.automatic") },
    ...languageOptions([...allLanguages(), ...(chosen ? [chosen] : [])], t),
  ];
  return (
    <Form action={action} hidden={{ id }}>
      <Select name="language" label={label} options={options} defaultValue={chosen ?? ""} />
      {reasons && <ReasonField reasons={reasons} label={t("manage.reasonForLanguage")} enterSubmits />}
      <Button>{t("manage.saveLanguage")}</Button>
    </Form>
  );
}

export function BlogLanguage({ blog, ...form }: Managing): ReactNode {
  const t = useTranslator();
  return (
    <Section id="language" title={t("manage.language")} lead={t("manage.languageLead")}>
      <LanguageForm {...form} id={blog.id} chosen={blog.chosenLanguage} label={t("manage.languageOfEveryPost")} />
    </Section>
  );
}

export function PostLanguage({ post, ...form }: Choice & { post: ShownPost }): ReactNode {
  const t = useTranslator();
  return (
    <Section
      title={t("manage.language")}
      lead={
        post.language
          ? t("manage.listedUnder", { language: t.languageName(post.language) })
          : t("manage.languageUnknown")
      }
    >
      <LanguageForm {...form} id={post.id} label={t("manage.languageOfPost")} />
    </Section>
  );
}

import type { ReactNode } from "react";
import { Button } from "@/components/forms/button";
import { Select } from "@/components/forms/fields";
import { Form } from "@/components/forms/form";
import { ReasonField } from "@/components/moderation/reason-field";
import { Section } from "@/components/page";
import { allLanguages, languageName, languageOptions } from "@/lib/base/text/languages";
import type { ShownPost } from "@/lib/rivers/shown-posts";
import { useTranslator } from "@/lib/web/request/translator";
import type { Managing } from "./managing";

interface Choice extends Omit<Managing, "blog"> {
  chosen: string | null;
}

function LanguageForm({ id, label, chosen, action, reasons }: Choice & { id: number; label: string }): ReactNode {
  const t = useTranslator();
  const options = [
    { value: "", label: "Automatic" },
    ...languageOptions([...allLanguages(), ...(chosen ? [chosen] : [])], t),
  ];
  return (
    <Form action={action} hidden={{ id }}>
      <Select name="language" label={label} options={options} defaultValue={chosen ?? ""} />
      {reasons && <ReasonField reasons={reasons} label="Reason for this language" enterSubmits />}
      <Button>Save language</Button>
    </Form>
  );
}

export function BlogLanguage({ blog, ...form }: Managing): ReactNode {
  return (
    <Section
      id="language"
      title="Language"
      lead="Each post’s language is detected from its text. If the blog has only one, you can fix it here. To correct a single post, choose Options under it."
    >
      <LanguageForm {...form} id={blog.id} chosen={blog.chosenLanguage} label="Language of every post" />
    </Section>
  );
}

export function PostLanguage({ post, ...form }: Choice & { post: ShownPost }): ReactNode {
  return (
    <Section
      title="Language"
      lead={
        post.language ? `This post is listed under ${languageName(post.language)}.` : "This post’s language is unknown."
      }
    >
      <LanguageForm {...form} id={post.id} label="Language of this post" />
    </Section>
  );
}

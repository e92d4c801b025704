import type { ReactNode } from "react";
import { Button } from "@/components/forms/button";
import { OptionGroup } from "@/components/forms/fields";
import { Form } from "@/components/forms/form";
import { Section } from "@/components/page";
import type { Profile } from "@/lib/accounts/profile";
import type { FormAction } from "@/lib/web/form-state";
import { useTranslator } from "@/lib/web/request/translator";
import { CurrentPasswordField } from "./fields";

export function DeletionSection({ profile, action }: { profile: Profile; action: FormAction }): ReactNode {
  const t = useTranslator();
  const fates = [
    { value: "stay", label: t("account.blogStays") },
    { value: "keep", label: t("account.blogLeavesPostsStay") },
    { value: "remove", label: t("account.blogLeavesWithPosts") },
  ];
  return (
    <Section id="delete" title={t("account.deleteTitle")} lead={t("account.deleteLead")}>
      <Form action={action}>
        {profile.blogs.map(({ id, name }) => (
          <OptionGroup
            key={id}
            type="radio"
            name={`blog-${id}`}
            label={t("account.blogFate", { name })}
            options={fates}
          />
        ))}
        {profile.hasPassword && <CurrentPasswordField />}
        <OptionGroup
          type="checkbox"
          name="understood"
          label={t("account.areYouSure")}
          options={[{ value: "yes", label: t("account.understood") }]}
        />
        <Button look="danger">{t("account.delete")}</Button>
      </Form>
    </Section>
  );
}

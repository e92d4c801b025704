import type { ReactNode } from "react";
import { CategoryCheckboxes } from "@/components/blogs/category-checkboxes";
import { Button } from "@/components/forms/button";
import { Form } from "@/components/forms/form";
import { Section } from "@/components/page";
import type { Category } from "@/db/schema";
import type { ShownPost } from "@/lib/rivers/shown-posts";
import type { FormAction } from "@/lib/web/form-state";
import { useTranslator } from "@/lib/web/request/translator";
import { ReasonField, type SavedReasons } from "./reason-field";

interface Props {
  post: ShownPost;
  categories: Category[];
  reasons: SavedReasons;
  actions: Record<"hide" | "recategorise", FormAction>;
}

export function PostModeration({ post, categories, reasons, actions }: Props): ReactNode {
  const t = useTranslator();
  return (
    <Section title={t("moderation.moderate")}>
      {categories.length > 0 && (
        <Form action={actions.recategorise} hidden={{ id: post.id }} className="mb-8 space-y-4">
          <CategoryCheckboxes categories={categories} chosen={post.categories.map(({ id }) => id)} />
          <div className="button-row">
            <Button>{t("moderation.setCategories")}</Button>
            <Button name="reset" value="yes">
              {t("moderation.useBlogsCategories")}
            </Button>
          </div>
        </Form>
      )}
      <Form action={actions.hide} hidden={{ id: post.id, slug: post.blog.slug }}>
        <ReasonField reasons={reasons} label={t("moderation.whyHide")} enterSubmits hint={t("manage.toldAndLogged")} />
        <Button look="danger">{t("moderation.hidePost")}</Button>
      </Form>
    </Section>
  );
}

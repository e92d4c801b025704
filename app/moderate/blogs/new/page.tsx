import type { ReactNode } from "react";
import { CategoryCheckboxes } from "@/components/blogs/category-checkboxes";
import { Button } from "@/components/forms/button";
import { Field } from "@/components/forms/fields";
import { Form } from "@/components/forms/form";
import { ReasonField } from "@/components/moderation/reason-field";
import { PageHeading } from "@/components/page";
import { allCategories } from "@/lib/blogs/categories";
import { listSavedReasons } from "@/lib/moderation/reasons";
import { guarded } from "@/lib/web/request/guard";
import { currentTranslator, titled } from "@/lib/web/request/translator";
import { addBlog } from "../actions";

export const generateMetadata = titled("moderation.addABlog");

export default async function AddBlogPage(): Promise<ReactNode> {
  const t = await currentTranslator();
  const reasons = await guarded(listSavedReasons);
  return (
    <>
      <PageHeading title={t("moderation.addABlog")} lead={t("moderation.addBlogLead")} />
      <Form action={addBlog}>
        <Field name="address" label={t("submit.address")} required inputMode="url" />
        <Field name="name" label={t("manage.name")} hint={t("moderation.nameFromFeed")} />
        <CategoryCheckboxes categories={await allCategories()} />
        <ReasonField reasons={reasons} enterSubmits hint={t("moderation.publicLogShows")} />
        <Button look="primary">{t("moderation.addBlog")}</Button>
      </Form>
    </>
  );
}

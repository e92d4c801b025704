import type { ReactNode } from "react";
import { AreaTabs } from "@/components/area-tabs";
import { Button } from "@/components/forms/button";
import { Disclosure } from "@/components/forms/disclosure";
import { Field } from "@/components/forms/fields";
import { Form } from "@/components/forms/form";
import { Message } from "@/components/message";
import { Section } from "@/components/page";
import { categoriesToEdit } from "@/lib/admin/edit-categories";
import { categoryPath } from "@/lib/base/paths";
import { guarded } from "@/lib/web/request/guard";
import { currentTranslator, titled } from "@/lib/web/request/translator";
import { remove, save } from "./actions";

export const generateMetadata = titled("admin.categories");

export default async function AdminCategoriesPage(): Promise<ReactNode> {
  const t = await currentTranslator();
  const categories = await guarded(categoriesToEdit);
  return (
    <>
      <AreaTabs area="Admin" current="/admin/categories" />
      <p className="quiet mb-4">
        <Message id="admin.categoriesLead" links={{ health: "/moderate/blogs" }} />
      </p>
      <ul className="rows empty:hidden">
        {categories.map(({ id, slug, name, description, oldNumber }) => (
          <li key={id} className="flex flex-wrap gap-x-5 gap-y-1">
            <div className="w-full">
              <a href={categoryPath({ slug })} className="font-medium">
                {name}
              </a>
              {description && <p className="quiet">{description}</p>}
            </div>
            <Form action={save} hidden={{ id }} className="has-open:w-full">
              <Disclosure summary={t("admin.edit")}>
                <Field name="name" label={t("admin.name")} defaultValue={name} required />
                <Field name="description" label={t("admin.description")} defaultValue={description} />
                <Field
                  name="oldNumber"
                  label={t("admin.oldNumber")}
                  inputMode="numeric"
                  defaultValue={oldNumber ?? ""}
                  hint={t("admin.oldNumberHint")}
                />
                <Button>{t("admin.saveCategory")}</Button>
              </Disclosure>
            </Form>
            <Form action={remove} hidden={{ id }} className="has-open:w-full">
              <Disclosure summary={t("admin.delete")}>
                <p className="quiet">{t("admin.deleteCategoryWarning")}</p>
                <Button look="danger">{t("admin.deleteCategory")}</Button>
              </Disclosure>
            </Form>
          </li>
        ))}
      </ul>
      <Section id="add" title={t("admin.newCategory")}>
        <Form action={save}>
          <Field name="name" label={t("admin.name")} required />
          <Field name="description" label={t("admin.description")} hint={t("admin.optional")} />
          <Button look="primary">{t("admin.addCategory")}</Button>
        </Form>
      </Section>
    </>
  );
}

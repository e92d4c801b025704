import type { Metadata } from "next";
import type { ReactNode } from "react";
import { AreaTabs } from "@/components/area-tabs";
import { Button } from "@/components/forms/button";
import { Disclosure } from "@/components/forms/disclosure";
import { Field } from "@/components/forms/fields";
import { Form } from "@/components/forms/form";
import { Section } from "@/components/page";
import { categoriesToEdit } from "@/lib/admin/edit-categories";
import { categoryPath } from "@/lib/base/paths";
import { guarded } from "@/lib/web/request/guard";
import { remove, save } from "./actions";

export const metadata: Metadata = { title: "Categories" };

export default async function AdminCategoriesPage(): Promise<ReactNode> {
  const categories = await guarded(categoriesToEdit);
  return (
    <>
      <AreaTabs area="Admin" current="/admin/categories" />
      <p className="quiet mb-4">
        A category gathers blogs into a river of its own. Bloggers pick theirs when they submit, and you can change them
        from <a href="/moderate/blogs">Blog health</a>.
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
              <Disclosure summary="Edit">
                <Field name="name" label="Name" defaultValue={name} required />
                <Field name="description" label="Description" defaultValue={description} />
                <Field
                  name="oldNumber"
                  label="Old number"
                  inputMode="numeric"
                  defaultValue={oldNumber ?? ""}
                  hint="The N of Drupal’s /aggregator/categories/N."
                />
                <Button>Save category</Button>
              </Disclosure>
            </Form>
            <Form action={remove} hidden={{ id }} className="has-open:w-full">
              <Disclosure summary="Delete">
                <p className="quiet">Its blogs and posts stay on the planet. Its feeds and its followers are lost.</p>
                <Button look="danger">Delete category</Button>
              </Disclosure>
            </Form>
          </li>
        ))}
      </ul>
      <Section id="add" title="New category">
        <Form action={save}>
          <Field name="name" label="Name" required />
          <Field name="description" label="Description" hint="Optional." />
          <Button look="primary">Add category</Button>
        </Form>
      </Section>
    </>
  );
}

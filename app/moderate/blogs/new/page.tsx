import type { Metadata } from "next";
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
import { addBlog } from "../actions";

export const metadata: Metadata = { title: "Add a blog" };

export default async function AddBlogPage(): Promise<ReactNode> {
  const reasons = await guarded(listSavedReasons);
  return (
    <>
      <PageHeading title="Add a blog" lead="It joins at once, without an owner. Its writer can claim it later." />
      <Form action={addBlog}>
        <Field name="address" label="Blog or feed address" required inputMode="url" />
        <Field name="name" label="Name" hint="Leave it empty to use the feed’s title." />
        <CategoryCheckboxes categories={await allCategories()} />
        <ReasonField reasons={reasons} enterSubmits hint="The public log shows it." />
        <Button look="primary">Add blog</Button>
      </Form>
    </>
  );
}

import type { Metadata } from "next";
import type { ReactNode } from "react";
import { CategoryCheckboxes } from "@/components/blogs/category-checkboxes";
import { Button } from "@/components/forms/button";
import { OptionGroup } from "@/components/forms/fields";
import { Form } from "@/components/forms/form";
import { PageHeading } from "@/components/page";
import { FollowListForm } from "@/components/river/follow-list-form";
import { allCategories } from "@/lib/blogs/categories";
import { mostActiveBlogs } from "@/lib/rivers/directory";
import { signedInActor } from "@/lib/web/request/guard";
import { followTicked, followUploaded } from "../actions";

export const metadata: Metadata = { title: "Pick what to follow" };

export default async function StartPage(): Promise<ReactNode> {
  await signedInActor();
  const [categories, blogs] = await Promise.all([allCategories(), mostActiveBlogs(30)]);
  const hint = (
    <>
      There are more in <a href="/blogs">the list of all blogs</a>.
    </>
  );
  return (
    <>
      <PageHeading
        title="Pick what to follow"
        lead="Tick what you would like to read, or nothing to keep the whole planet. You can change it at any time."
      />
      <Form action={followTicked} className="space-y-7">
        <CategoryCheckboxes categories={categories} />
        {blogs.length > 0 && (
          <OptionGroup
            type="checkbox"
            name="blogs"
            label="Active blogs"
            hint={hint}
            options={blogs.map(({ id, name }) => ({ value: id, label: name }))}
          />
        )}
        <Button look="primary">Show my timeline</Button>
      </Form>
      <FollowListForm action={followUploaded} />
    </>
  );
}

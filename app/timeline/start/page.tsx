import type { ReactNode } from "react";
import { CategoryCheckboxes } from "@/components/blogs/category-checkboxes";
import { Button } from "@/components/forms/button";
import { OptionGroup } from "@/components/forms/fields";
import { Form } from "@/components/forms/form";
import { Message } from "@/components/message";
import { PageHeading } from "@/components/page";
import { FollowListForm } from "@/components/river/follow-list-form";
import { allCategories } from "@/lib/blogs/categories";
import { mostActiveBlogs } from "@/lib/rivers/directory";
import { signedInActor } from "@/lib/web/request/guard";
import { currentTranslator, titled } from "@/lib/web/request/translator";
import { followTicked, followUploaded } from "../actions";

export const generateMetadata = titled("reading.pickFollows");

export default async function StartPage(): Promise<ReactNode> {
  const t = await currentTranslator();
  await signedInActor();
  const [categories, blogs] = await Promise.all([allCategories(), mostActiveBlogs(30)]);
  const hint = <Message id="reading.moreInDirectory" links={{ blogs: "/blogs" }} />;
  return (
    <>
      <PageHeading title={t("reading.pickFollows")} lead={t("reading.pickFollowsLead")} />
      <Form action={followTicked} className="space-y-7">
        <CategoryCheckboxes categories={categories} />
        {blogs.length > 0 && (
          <OptionGroup
            type="checkbox"
            name="blogs"
            label={t("reading.activeBlogs")}
            hint={hint}
            options={blogs.map(({ id, name }) => ({ value: id, label: name }))}
          />
        )}
        <Button look="primary">{t("reading.showTimeline")}</Button>
      </Form>
      <FollowListForm action={followUploaded} />
    </>
  );
}

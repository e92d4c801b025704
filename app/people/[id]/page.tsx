import { notFound } from "next/navigation";
import type { ReactNode } from "react";
import { PageHeading } from "@/components/page";
import { blogPath } from "@/lib/base/paths";
import { publicProfile } from "@/lib/membership/claiming";
import { type PageInput, readParam } from "@/lib/web/request/params";
import { currentTranslator, titled } from "@/lib/web/request/translator";

export const generateMetadata = titled("account.blogger");

export default async function PersonPage(input: PageInput<"id">): Promise<ReactNode> {
  const t = await currentTranslator();
  const { name, blogs } = (await publicProfile(await readParam(input, "id"))) ?? notFound();
  return (
    <>
      <PageHeading title={name} lead={t("account.provenOwner")} />
      <ul className="rows">
        {blogs.map((blog) => (
          <li key={blog.slug} className="flex justify-between gap-4">
            <a href={blogPath(blog)}>{blog.name}</a>
            {blog.siteUrl && (
              <a href={blog.siteUrl} rel="me">
                {t("account.blogSite")}
              </a>
            )}
          </li>
        ))}
      </ul>
    </>
  );
}

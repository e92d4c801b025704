import type { Metadata } from "next";
import { notFound } from "next/navigation";
import type { ReactNode } from "react";
import { PageHeading } from "@/components/page";
import { blogPath } from "@/lib/base/paths";
import { publicProfile } from "@/lib/membership/claiming";
import { type PageInput, readParam } from "@/lib/web/request/params";

export const metadata: Metadata = { title: "Blogger" };

export default async function PersonPage(input: PageInput<"id">): Promise<ReactNode> {
  const { name, blogs } = (await publicProfile(await readParam(input, "id"))) ?? notFound();
  return (
    <>
      <PageHeading title={name} lead="The proven owner of these blogs." />
      <ul className="rows">
        {blogs.map((blog) => (
          <li key={blog.slug} className="flex justify-between gap-4">
            <a href={blogPath(blog)}>{blog.name}</a>
            {blog.siteUrl && (
              <a href={blog.siteUrl} rel="me">
                Site
              </a>
            )}
          </li>
        ))}
      </ul>
    </>
  );
}

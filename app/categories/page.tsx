import type { Metadata } from "next";
import type { ReactNode } from "react";
import { DirectoryEntry } from "@/components/blogs/directory-entry";
import { EmptyState, PageHeading } from "@/components/page";
import { categoryPath } from "@/lib/base/paths";
import { counted } from "@/lib/base/text/count";
import { categoryDirectory } from "@/lib/rivers/directory";
import { publicMetadata } from "@/lib/web/request/metadata";
import { currentViewer } from "@/lib/web/request/viewer";

export function generateMetadata(): Promise<Metadata> {
  return publicMetadata({ title: "Categories", canonical: "/categories" });
}

export default async function CategoriesPage(): Promise<ReactNode> {
  const [{ actor, timeZone }, categories] = await Promise.all([currentViewer(), categoryDirectory()]);
  return (
    <>
      <PageHeading title="Categories" />
      {categories.length === 0 && (
        <EmptyState title="No categories yet">
          {actor?.role === "admin" ? (
            <a href="/admin/categories">Add a category</a>
          ) : (
            <a href="/blogs">Browse the blogs instead</a>
          )}
        </EmptyState>
      )}
      <ul className="-mt-4 divide-y divide-line">
        {categories.map((category) => (
          <DirectoryEntry
            key={category.id}
            {...category}
            path={categoryPath(category)}
            details={counted(category.blogCount, "blog")}
            timeZone={timeZone}
          />
        ))}
      </ul>
    </>
  );
}

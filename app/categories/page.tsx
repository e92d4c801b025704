import type { Metadata } from "next";
import type { ReactNode } from "react";
import { DirectoryEntry } from "@/components/blogs/directory-entry";
import { EmptyState, PageHeading } from "@/components/page";
import { categoryPath } from "@/lib/base/paths";
import { categoryDirectory } from "@/lib/rivers/directory";
import { publicMetadata } from "@/lib/web/request/metadata";
import { currentTranslator } from "@/lib/web/request/translator";
import { currentViewer } from "@/lib/web/request/viewer";

export async function generateMetadata(): Promise<Metadata> {
  const t = await currentTranslator();
  return publicMetadata({ title: t("site.categories"), canonical: "/categories" });
}

export default async function CategoriesPage(): Promise<ReactNode> {
  const t = await currentTranslator();
  const [{ actor, timeZone }, categories] = await Promise.all([currentViewer(), categoryDirectory()]);
  return (
    <>
      <PageHeading title={t("site.categories")} />
      {categories.length === 0 && (
        <EmptyState title={t("reading.noCategories")}>
          {actor?.role === "admin" ? (
            <a href="/admin/categories">{t("reading.addCategory")}</a>
          ) : (
            <a href="/blogs">{t("reading.browseBlogsInstead")}</a>
          )}
        </EmptyState>
      )}
      <ul className="-mt-4 divide-y divide-line">
        {categories.map((category) => (
          <DirectoryEntry
            key={category.id}
            {...category}
            path={categoryPath(category)}
            details={t("site.blogCount", { count: category.blogCount })}
            timeZone={timeZone}
          />
        ))}
      </ul>
    </>
  );
}

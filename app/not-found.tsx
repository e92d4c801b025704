import type { ReactNode } from "react";
import { PageHeading } from "@/components/page";
import { titled, useTranslator } from "@/lib/web/request/translator";

export const generateMetadata = titled("site.notFound");

export default function NotFoundPage(): ReactNode {
  const t = useTranslator();
  return (
    <>
      <PageHeading title={t("site.notFound")} lead={t("site.notFoundWhy")} />
      <p className="flex flex-wrap gap-3">
        <a href="/" className="button button-primary">
          {t("site.readLatest")}
        </a>
        <a href="/search" className="button">
          {t("site.searchPlanet")}
        </a>
        <a href="/blogs" className="button">
          {t("site.browseBlogs")}
        </a>
      </p>
    </>
  );
}

import type { Metadata } from "next";
import { notFound } from "next/navigation";
import type { ReactNode } from "react";
import { RiverSection } from "@/app/_river/river-section";
import { EmptyState, PageHeading } from "@/components/page";
import { periodRiver } from "@/lib/rivers/archive";
import { publicMetadata } from "@/lib/web/request/metadata";
import type { PageInput } from "@/lib/web/request/params";
import { currentTranslator } from "@/lib/web/request/translator";
import { currentViewer } from "@/lib/web/request/viewer";

type Input = Pick<PageInput, "searchParams"> & { params: Promise<{ period: string[] }> };

export async function generateMetadata({ params }: Input): Promise<Metadata> {
  const t = await currentTranslator();
  const { period } = await params;
  const { name } = periodRiver(period, (await currentViewer()).timeZone, t) ?? notFound();
  return publicMetadata({ title: name, canonical: `/archive/${period.join("/")}` });
}

export default async function PeriodPage({ params, searchParams }: Input): Promise<ReactNode> {
  const t = await currentTranslator();
  const { name, filter } = periodRiver((await params).period, (await currentViewer()).timeZone, t) ?? notFound();
  const back = <a href="/archive">{t("reading.wholeArchive")}</a>;
  return (
    <RiverSection
      filter={filter}
      searchParams={searchParams}
      heading={<PageHeading title={name} />}
      tools={<p className="quiet">{back}</p>}
      empty={
        <EmptyState title={t("reading.noPostsInPeriod", { period: name })}>
          {t("reading.noPostsInPeriodHint")}
        </EmptyState>
      }
    />
  );
}

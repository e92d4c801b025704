import type { Metadata } from "next";
import type { ReactNode } from "react";
import { Message } from "@/components/message";
import { EmptyState, PageHeading, Section } from "@/components/page";
import { archivePath } from "@/lib/base/paths";
import { archiveYears } from "@/lib/rivers/archive";
import { publicMetadata } from "@/lib/web/request/metadata";
import { currentTranslator } from "@/lib/web/request/translator";
import { currentViewer } from "@/lib/web/request/viewer";

const MONTHS = Array.from({ length: 12 }, (_, month) => new Date(Date.UTC(2000, month)));

export async function generateMetadata(): Promise<Metadata> {
  const t = await currentTranslator();
  return publicMetadata({ title: t("site.archive"), canonical: "/archive" });
}

export default async function ArchivePage(): Promise<ReactNode> {
  const t = await currentTranslator();
  const monthNames = MONTHS.map((month) => t.date(month, "monthAlone", "UTC"));
  const years = await archiveYears((await currentViewer()).timeZone);
  return (
    <>
      <PageHeading title={t("site.archive")} lead={t("reading.archiveLead")} />
      {years.length === 0 && (
        <EmptyState title={t("reading.emptyArchive")}>
          <Message id="reading.emptyArchiveHint" links={{ submit: "/submit" }} />
        </EmptyState>
      )}
      {years.map(({ year, months }) => (
        <Section
          key={year}
          title={
            <a href={`/archive/${year}`} className="plain-link">
              {year}
            </a>
          }
        >
          <ul className="grid grid-cols-3 gap-2 text-base sm:grid-cols-6">
            {monthNames.map((name, index) => (
              <li key={name}>
                {months[index] ? (
                  <a
                    href={archivePath(year, index + 1)}
                    className="plain-link flex items-baseline justify-between rounded-lg bg-panel px-3 py-1.5 font-medium"
                  >
                    {name} <span className="text-sm font-normal text-quiet">{t.number(months[index])}</span>
                  </a>
                ) : (
                  <span className="block px-3 py-1.5 text-quiet">{name}</span>
                )}
              </li>
            ))}
          </ul>
        </Section>
      ))}
    </>
  );
}

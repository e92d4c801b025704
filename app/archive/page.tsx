import type { Metadata } from "next";
import type { ReactNode } from "react";
import { EmptyState, PageHeading, Section } from "@/components/page";
import { archivePath } from "@/lib/base/paths";
import { archiveYears } from "@/lib/rivers/archive";
import { publicMetadata } from "@/lib/web/request/metadata";
import { currentViewer } from "@/lib/web/request/viewer";

const MONTHS = "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec".split(" ");

export function generateMetadata(): Promise<Metadata> {
  return publicMetadata({ title: "Archive", canonical: "/archive" });
}

export default async function ArchivePage(): Promise<ReactNode> {
  const years = await archiveYears((await currentViewer()).timeZone);
  return (
    <>
      <PageHeading title="Archive" lead="Every post on the planet, by year and month." />
      {years.length === 0 && (
        <EmptyState title="Nothing here yet">
          <a href="/submit">Submit a blog</a>, and its back catalogue will fill the archive.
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
            {MONTHS.map((name, index) => (
              <li key={name}>
                {months[index] ? (
                  <a
                    href={archivePath(year, index + 1)}
                    className="plain-link flex items-baseline justify-between rounded-lg bg-panel px-3 py-1.5 font-medium"
                  >
                    {name} <span className="text-sm font-normal text-quiet">{months[index]}</span>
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

import type { ReactNode } from "react";
import { RiverSection } from "@/app/_river/river-section";
import { EmptyState } from "@/components/page";
import { TimelineTabs } from "@/components/reading/timeline-tabs";
import { savedBy } from "@/lib/readers/read-and-saved";
import { signedInActor } from "@/lib/web/request/guard";
import type { PageInput } from "@/lib/web/request/params";
import { currentTranslator, titled } from "@/lib/web/request/translator";

export const generateMetadata = titled("reading.savedPosts");

export default async function SavedPage({ searchParams }: PageInput): Promise<ReactNode> {
  const t = await currentTranslator();
  return (
    <RiverSection
      filter={savedBy(await signedInActor())}
      searchParams={searchParams}
      heading={<TimelineTabs current="/saved" />}
      postTools={
        <a href="/search?in=saved" className="tool">
          {t("reading.searchSaved")}
        </a>
      }
      empty={<EmptyState title={t("reading.nothingSaved")}>{t("reading.nothingSavedHint")}</EmptyState>}
    />
  );
}

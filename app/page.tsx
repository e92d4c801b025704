import type { Metadata } from "next";
import type { ReactNode } from "react";
import { Message } from "@/components/message";
import { EmptyState } from "@/components/page";
import { Welcome } from "@/components/site/about-planet";
import { FirstSteps } from "@/components/site/first-steps";
import { MostLinked } from "@/components/site/most-linked";
import { config } from "@/lib/base/config";
import { findFrontPage } from "@/lib/rivers/front-page";
import { onFrontPage } from "@/lib/rivers/languages";
import { mostLinked } from "@/lib/rivers/most-linked";
import { publicMetadata } from "@/lib/web/request/metadata";
import type { PageInput } from "@/lib/web/request/params";
import { currentTranslator } from "@/lib/web/request/translator";
import { currentViewer } from "@/lib/web/request/viewer";
import { PlanetLanguages } from "./_river/planet-languages";
import { pagingOf, RiverSection } from "./_river/river-section";
import { SideColumn, writersOnce } from "./_river/side-column";

export function generateMetadata(): Promise<Metadata> {
  return publicMetadata({ canonical: "/" });
}

async function NoPostsYet(): Promise<ReactNode> {
  const t = await currentTranslator();
  if ((await currentViewer()).actor?.role === "admin")
    return <FirstSteps address={config().ORRERY_URL} members={(await writersOnce()).members} />;
  return (
    <EmptyState title={t("reading.noPosts")}>
      <Message id="reading.noPostsHint" links={{ submit: "/submit" }} />
    </EmptyState>
  );
}

export default async function PlanetPage({ searchParams }: PageInput): Promise<ReactNode> {
  const t = await currentTranslator();
  const { planet, actor, timeZone } = await currentViewer();
  const [page, linked] = await Promise.all([
    findFrontPage(await pagingOf(searchParams), timeZone, onFrontPage(planet)),
    mostLinked(),
  ]);
  return (
    <RiverSection
      searchParams={searchParams}
      page={page}
      empty={<NoPostsYet />}
      heading={
        <>
          {!actor && !page.newer && <Welcome planet={planet} {...(await writersOnce())} />}
          <PlanetLanguages currentPath="/" />
        </>
      }
      tools={<h1 className="river-title">{t("reading.latestPosts")}</h1>}
      side={
        <SideColumn>
          <MostLinked addresses={linked} />
        </SideColumn>
      }
    />
  );
}

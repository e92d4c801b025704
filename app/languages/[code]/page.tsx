import type { Metadata } from "next";
import { notFound } from "next/navigation";
import type { ReactNode } from "react";
import { PlanetLanguages } from "@/app/_river/planet-languages";
import { pagingOf, RiverSection } from "@/app/_river/river-section";
import { FeedLinks } from "@/components/feed-links";
import { Message } from "@/components/message";
import { EmptyState, PageHeading } from "@/components/page";
import { languagePath } from "@/lib/base/paths";
import { findFrontPage } from "@/lib/rivers/front-page";
import { languageRiver } from "@/lib/rivers/languages";
import { publicMetadata } from "@/lib/web/request/metadata";
import { type PageInput, readParam } from "@/lib/web/request/params";
import { currentTranslator } from "@/lib/web/request/translator";
import { currentViewer } from "@/lib/web/request/viewer";

export async function generateMetadata(input: PageInput<"code">): Promise<Metadata> {
  const t = await currentTranslator();
  const { code, name } = languageRiver(await readParam(input, "code"), t) ?? notFound();
  return publicMetadata({ title: name, canonical: languagePath(code), feedsAt: languagePath(code) });
}

export default async function LanguagePage(input: PageInput<"code">): Promise<ReactNode> {
  const t = await currentTranslator();
  const { code, name, filter } = languageRiver(await readParam(input, "code"), t) ?? notFound();
  const { timeZone } = await currentViewer();
  return (
    <RiverSection
      heading={
        <>
          <PageHeading title={name}>
            <FeedLinks path={languagePath(code)} />
          </PageHeading>
          <PlanetLanguages currentPath={languagePath(code)} />
        </>
      }
      page={await findFrontPage(await pagingOf(input.searchParams), timeZone, filter)}
      searchParams={input.searchParams}
      empty={
        <EmptyState title={t("reading.emptyLanguage")}>
          <Message id="reading.emptyLanguageHint" links={{ submit: "/submit" }} />
        </EmptyState>
      }
    />
  );
}

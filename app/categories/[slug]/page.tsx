import { and } from "drizzle-orm";
import type { Metadata } from "next";
import { notFound } from "next/navigation";
import { cache, type ReactNode } from "react";
import { Follow } from "@/app/_river/follow";
import { RiverSection } from "@/app/_river/river-section";
import { FeedLinks } from "@/components/feed-links";
import { Message } from "@/components/message";
import { EmptyState, PageHeading } from "@/components/page";
import { LanguageSwitch } from "@/components/river/language-switch";
import { categoryPath, withQuery } from "@/lib/base/paths";
import { languageRiver, languagesWithin } from "@/lib/rivers/languages";
import { categoryRiver } from "@/lib/rivers/rivers";
import { publicMetadata } from "@/lib/web/request/metadata";
import { type PageInput, readParam, readQuery } from "@/lib/web/request/params";
import { currentTranslator } from "@/lib/web/request/translator";

const riverOnce = cache(categoryRiver);

async function askedLanguage({ searchParams }: PageInput<"slug">): Promise<ReturnType<typeof languageRiver>> {
  const { language } = await readQuery(searchParams);
  return language ? (languageRiver(language) ?? notFound()) : undefined;
}

export async function generateMetadata(input: PageInput<"slug">): Promise<Metadata> {
  const category = (await riverOnce(await readParam(input, "slug"))) ?? notFound();
  const path = categoryPath(category);
  const feedQuery = { language: (await askedLanguage(input))?.code };
  const { name: title, description } = category;
  return publicMetadata({ title, description, canonical: withQuery(path, feedQuery), feedsAt: path, feedQuery });
}

export default async function CategoryPage(input: PageInput<"slug">): Promise<ReactNode> {
  const t = await currentTranslator();
  const category = (await riverOnce(await readParam(input, "slug"))) ?? notFound();
  const [language, codes] = await Promise.all([askedLanguage(input), languagesWithin(category.filter)]);
  const pathOf = (code?: string): string => withQuery(categoryPath(category), { language: code });
  return (
    <RiverSection
      heading={
        <>
          <PageHeading title={category.name} lead={category.description}>
            <FeedLinks path={categoryPath(category)} language={language?.code} opml />
          </PageHeading>
          {(codes.length > 1 || language) && (
            <LanguageSwitch
              {...{ codes, pathOf }}
              wider={[{ path: pathOf(), label: t("reading.allLanguages") }]}
              currentPath={pathOf(language?.code)}
            />
          )}
        </>
      }
      filter={and(category.filter, language?.filter)}
      searchParams={input.searchParams}
      tools={<Follow prominent kind="category" name={String(category.id)} />}
      empty={
        <EmptyState title={t("reading.emptyCategory")}>
          <Message id="reading.emptyCategoryHint" links={{ submit: "/submit" }} />
        </EmptyState>
      }
    />
  );
}

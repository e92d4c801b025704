import type { Metadata } from "next";
import { notFound } from "next/navigation";
import { cache, type ReactNode } from "react";
import { Follow } from "@/app/_river/follow";
import { RiverSection } from "@/app/_river/river-section";
import { FeedLinks } from "@/components/feed-links";
import { Message } from "@/components/message";
import { EmptyState, PageHeading } from "@/components/page";
import { categoryPath } from "@/lib/base/paths";
import { categoryRiver } from "@/lib/rivers/rivers";
import { publicMetadata } from "@/lib/web/request/metadata";
import { type PageInput, readParam } from "@/lib/web/request/params";
import { currentTranslator } from "@/lib/web/request/translator";

const riverOnce = cache(categoryRiver);

export async function generateMetadata(input: PageInput<"slug">): Promise<Metadata> {
  const category = (await riverOnce(await readParam(input, "slug"))) ?? notFound();
  const path = categoryPath(category);
  return publicMetadata({ title: category.name, description: category.description, canonical: path, feedsAt: path });
}

export default async function CategoryPage(input: PageInput<"slug">): Promise<ReactNode> {
  const t = await currentTranslator();
  const category = (await riverOnce(await readParam(input, "slug"))) ?? notFound();
  return (
    <RiverSection
      heading={
        <PageHeading title={category.name} lead={category.description}>
          <FeedLinks path={categoryPath(category)} opml />
        </PageHeading>
      }
      filter={category.filter}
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

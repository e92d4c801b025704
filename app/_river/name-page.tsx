import type { Metadata } from "next";
import { notFound } from "next/navigation";
import { cache, type ReactNode } from "react";
import { FeedLinks } from "@/components/feed-links";
import { PageHeading } from "@/components/page";
import { authorPath, tagPath } from "@/lib/base/paths";
import { nameRiver } from "@/lib/rivers/rivers";
import { publicMetadata } from "@/lib/web/request/metadata";
import { type PageInput, readParam } from "@/lib/web/request/params";
import { currentTranslator } from "@/lib/web/request/translator";
import { Follow } from "./follow";
import { RiverSection } from "./river-section";

type Kind = "tag" | "author";

const riverOnce = cache(nameRiver);

export async function nameMetadata(kind: Kind, input: PageInput<"slug">): Promise<Metadata> {
  const t = await currentTranslator();
  const { name } = (await riverOnce(kind, await readParam(input, "slug"))) ?? notFound();
  const paths = kind === "tag" ? { canonical: tagPath(name), feedsAt: tagPath(name) } : { canonical: authorPath(name) };
  return publicMetadata({ title: t(`reading.titleOf.${kind}`, { name }), ...paths });
}

/** The page of a tag or of an author. */
export async function namePage(kind: Kind, input: PageInput<"slug">): Promise<ReactNode> {
  const t = await currentTranslator();
  const { name, filter } = (await riverOnce(kind, await readParam(input, "slug"))) ?? notFound();
  return (
    <RiverSection
      filter={filter}
      searchParams={input.searchParams}
      heading={
        <PageHeading title={t(`reading.titleOf.${kind}`, { name })}>
          {kind === "tag" && <FeedLinks path={tagPath(name)} />}
        </PageHeading>
      }
      tools={<Follow prominent kind={kind} name={name} />}
      empty={null}
    />
  );
}

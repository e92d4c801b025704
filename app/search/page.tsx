import type { Metadata } from "next";
import { headers } from "next/headers";
import type { ReactNode } from "react";
import { ReaderTools } from "@/app/_river/reader-tools";
import { EmptyState, PageHeading } from "@/components/page";
import { RiverPager } from "@/components/pager";
import { River } from "@/components/river/river";
import { SearchForm } from "@/components/search-form";
import { parseInput } from "@/lib/base/fields";
import { allCategories } from "@/lib/blogs/categories";
import { pictureSigner } from "@/lib/pictures/sign";
import { loadReadAndSaved } from "@/lib/readers/timeline";
import { memberNames } from "@/lib/rivers/directory";
import { type SearchResults, search, searchSchema } from "@/lib/search/search";
import { clientAddress } from "@/lib/web/request/client-address";
import { currentPath, resultOrRefusal } from "@/lib/web/request/guard";
import { type PageInput, readQuery } from "@/lib/web/request/params";
import { currentViewer } from "@/lib/web/request/viewer";

export const metadata: Metadata = { title: "Search", robots: { index: false } };

export default async function SearchPage({ searchParams }: PageInput): Promise<ReactNode> {
  const { before, after, ...request } = await readQuery(searchParams);
  const { planet, actor, timeZone } = await currentViewer();
  const searcher = { actor, timeZone, client: clientAddress(await headers()) };
  const find = async (): Promise<SearchResults> =>
    search(searcher, parseInput(searchSchema, request), { before, after, size: planet.pageSize });
  const { result, refusal } = request.q ? await resultOrRefusal(find()) : {};
  const readAndSaved =
    actor && result
      ? await loadReadAndSaved(
          actor.id,
          result.posts.map(({ id }) => id),
          undefined,
        )
      : undefined;
  return (
    <ReaderTools>
      <PageHeading title="Search" />
      <SearchForm
        request={request}
        refusal={refusal}
        blogs={await memberNames()}
        categories={await allCategories()}
        signedIn={actor !== null}
      />
      {result?.posts.length === 0 && (
        <EmptyState title="No post matches">Try fewer words, another spelling, or fewer filters.</EmptyState>
      )}
      {result && (
        <>
          <River
            posts={result.posts}
            excerpts={result.excerpts}
            proxied={await pictureSigner()}
            readAndSaved={readAndSaved}
            view="teasers"
            timeZone={timeZone}
          />
          <RiverPager path={await currentPath()} newer={result.newer} older={result.older} />
        </>
      )}
    </ReaderTools>
  );
}

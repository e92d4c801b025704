import type { Metadata } from "next";
import { headers } from "next/headers";
import type { ReactNode } from "react";
import { ReaderTools } from "@/app/_river/reader-tools";
import { PageHeading } from "@/components/page";
import { NumberedPager, RiverPager } from "@/components/pager";
import { River } from "@/components/river/river";
import { SearchForm } from "@/components/search-form";
import { NoResults, OfferedNames, OrderSwitch } from "@/components/search-results";
import { parseInput } from "@/lib/base/fields";
import { allCategories } from "@/lib/blogs/categories";
import { pictureSigner } from "@/lib/pictures/sign";
import { loadReadAndSaved } from "@/lib/readers/timeline";
import { memberNames } from "@/lib/rivers/directory";
import { planetLanguages } from "@/lib/rivers/languages";
import { RANKED_POSTS } from "@/lib/search/ranking";
import { type SearchResults, search, searchSchema } from "@/lib/search/search";
import { clientAddress } from "@/lib/web/request/client-address";
import { currentPath, resultOrRefusal } from "@/lib/web/request/guard";
import { type PageInput, pageNumber, readQuery } from "@/lib/web/request/params";
import { currentTimeline } from "@/lib/web/request/reading";
import { currentTranslator } from "@/lib/web/request/translator";
import { currentViewer } from "@/lib/web/request/viewer";

export async function generateMetadata(): Promise<Metadata> {
  const t = await currentTranslator();
  return { title: t("site.search"), robots: { index: false } };
}

export default async function SearchPage({ searchParams }: PageInput): Promise<ReactNode> {
  const t = await currentTranslator();
  const { before, after, ...request } = await readQuery(searchParams);
  const { planet, actor, timeZone } = await currentViewer();
  const [path, page] = [await currentPath(), pageNumber(request)];
  const narrowed = [request.blog, request.category, request.language, request.from, request.to, request.in].some(
    Boolean,
  );
  const searcher = { actor, timeZone, client: clientAddress(await headers()) };
  const find = async (): Promise<SearchResults> =>
    search(searcher, parseInput(searchSchema, request), { before, after, page, size: planet.pageSize });
  const { result, refusal } = request.q ? await resultOrRefusal(find()) : {};
  const readAndSaved =
    actor && result
      ? await loadReadAndSaved(
          actor.id,
          result.posts.map(({ id }) => id),
          await currentTimeline(),
        )
      : undefined;
  return (
    <ReaderTools>
      <PageHeading title={t("site.search")} />
      <SearchForm
        request={request}
        refusal={refusal}
        blogs={await memberNames()}
        categories={await allCategories()}
        languages={await planetLanguages()}
        narrowed={narrowed}
        signedIn={actor !== null}
      />
      {result && (
        <>
          <OfferedNames names={result.names} />
          {result.posts.length > 0 ? (
            <OrderSwitch path={path} order={result.ranking ? "best" : "date"} />
          ) : (
            <NoResults path={path} query={request.q ?? ""} narrowed={narrowed} nearSpelling={result.nearSpelling} />
          )}
          <River
            posts={result.posts}
            excerpts={result.excerpts}
            proxied={await pictureSigner()}
            readAndSaved={readAndSaved}
            view="teasers"
            timeZone={timeZone}
          />
          {result.ranking?.complete === false && !result.ranking.more && (
            <p className="quiet mt-8">{t("search.rankingLimit", { count: RANKED_POSTS })}</p>
          )}
          {result.ranking ? (
            <NumberedPager path={path} page={page} more={result.ranking.more} />
          ) : (
            <RiverPager path={path} newer={result.newer} older={result.older} />
          )}
        </>
      )}
    </ReaderTools>
  );
}

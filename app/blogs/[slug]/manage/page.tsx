import type { Metadata } from "next";
import type { ReactNode } from "react";
import { Appearance } from "@/components/manage/appearance";
import { Contents } from "@/components/manage/contents";
import { Filters } from "@/components/manage/filters";
import { FullText } from "@/components/manage/full-text";
import { HealthCard } from "@/components/manage/health";
import { HeldPosts } from "@/components/manage/held-posts";
import { FetchHistory } from "@/components/manage/history";
import { Membership } from "@/components/manage/membership";
import { MissingPost } from "@/components/manage/missing-post";
import { ModeratorSettings } from "@/components/manage/moderator-settings";
import { NewAddress } from "@/components/manage/new-address";
import { PostList } from "@/components/manage/post-list";
import { Outcome } from "@/components/notice";
import { PageHeading } from "@/components/page";
import { parseInput } from "@/lib/base/fields";
import { blogPath, managePath } from "@/lib/base/paths";
import { type Actor, isModerator } from "@/lib/base/permissions";
import { allCategories, categoryIdsOf } from "@/lib/blogs/categories";
import { fetchHistory } from "@/lib/blogs/fetch-history";
import { managedBlogBySlug } from "@/lib/blogs/managed-blog";
import { possibleChanges } from "@/lib/membership/blog-states";
import { type FilterPreview, filterSchema, previewFilter } from "@/lib/membership/edit-filters";
import { fullTextStatus, previewFullText } from "@/lib/membership/edit-full-text";
import { explainMissingPost } from "@/lib/membership/missing-post";
import { listHeldPosts, listPosts } from "@/lib/membership/post-visibility";
import { listSavedReasons } from "@/lib/moderation/reasons";
import { pictureSigner } from "@/lib/pictures/sign";
import { guarded, resultOrRefusal } from "@/lib/web/request/guard";
import { type PageInput, pageNumber, type Query, readParam, readQuery } from "@/lib/web/request/params";
import { currentViewer } from "@/lib/web/request/viewer";
import * as actions from "./actions";

export const metadata: Metadata = { title: "Manage a blog" };

async function previewFilterIn(query: Query, actor: Actor, blogId: number): Promise<FilterPreview> {
  return previewFilter(actor, blogId, parseInput(filterSchema, query));
}

const OUTCOMES = {
  added: "The blog is added, and is being fetched.",
  proven: "Your proof was found. This blog is yours to manage.",
  hidden: "The post is hidden. You can show it again under Posts.",
  "full-text-on": "Full text is on. The posts are being fetched, newest first.",
  "full-text-off": "Full text is off. The summaries are coming back.",
  "full-text-retry": "Those posts are being fetched again.",
  release: "The posts are released.",
  discard: "The posts are discarded. You can show them again under Posts.",
};

export default async function ManagePage(input: PageInput<"slug">): Promise<ReactNode> {
  const [slug, query, { timeZone }] = await Promise.all([
    readParam(input, "slug"),
    readQuery(input.searchParams),
    currentViewer(),
  ]);
  const { actor, blog, party } = await guarded((someone) => managedBlogBySlug(someone, slug));
  const [owned, moderates, page] = [party === "owner", isModerator(actor), pageNumber(query)];
  const saved = moderates ? await listSavedReasons(actor) : [];
  const part = { blog, reasons: owned ? undefined : saved };
  const held = await listHeldPosts(actor, blog.id);
  const answer =
    query.post === undefined ? {} : await resultOrRefusal(explainMissingPost(actor, blog.id, query.post, timeZone));
  const trial = query.value === undefined ? {} : await resultOrRefusal(previewFilterIn(query, actor, blog.id));
  const fullText = query.preview === "full-text" ? await resultOrRefusal(previewFullText(actor, blog.id)) : {};
  return (
    <>
      <PageHeading
        title={blog.name}
        lead={blog.state !== "suspended" && <a href={blogPath(blog)}>See it on the planet</a>}
      />
      <Outcome code={query.notice} messages={OUTCOMES} />
      <HealthCard
        {...part}
        action={actions.check}
        owned={owned}
        heldCount={held.length}
        checkAsked={query.notice === "check"}
      />
      <Contents owned={owned} moderates={moderates} />
      <MissingPost path={managePath(blog)} address={query.post} {...answer} />
      <HeldPosts {...part} action={actions.settleHeld} held={held} moderates={moderates} timeZone={timeZone} />
      <PostList
        {...part}
        action={actions.hideOrShow}
        {...(await listPosts(actor, blog.id, page))}
        page={page}
        moderates={moderates}
        timeZone={timeZone}
      />
      <Filters {...part} action={actions.addFilter} remove={actions.removeFilter} typed={query} {...trial} />
      <FullText
        {...part}
        action={actions.setFullText}
        status={await fullTextStatus(actor, blog.id)}
        proxied={await pictureSigner()}
        {...fullText}
      />
      <FetchHistory records={await fetchHistory(actor, blog.id)} timeZone={timeZone} />
      <Appearance {...part} action={actions.saveAppearance} />
      {owned && <NewAddress {...part} action={actions.requestAddress} />}
      {moderates && (
        <ModeratorSettings
          blog={blog}
          action={actions.saveSettings}
          reasons={saved}
          categories={await allCategories()}
          categoryIds={await categoryIdsOf(blog.id)}
        />
      )}
      <Membership
        {...part}
        action={actions.setState}
        changes={possibleChanges(actor, blog)}
        leave={owned ? actions.leavePlanet : undefined}
      />
    </>
  );
}

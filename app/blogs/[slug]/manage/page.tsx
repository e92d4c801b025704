import type { ReactNode } from "react";
import { OutcomeOfDecision } from "@/app/moderate/outcome";
import { Announcements } from "@/components/manage/announcements";
import { Appearance } from "@/components/manage/appearance";
import { Contents } from "@/components/manage/contents";
import { Filters } from "@/components/manage/filters";
import { FullText } from "@/components/manage/full-text";
import { HandPicking } from "@/components/manage/hand-picking";
import { HealthCard } from "@/components/manage/health";
import { HeldPosts } from "@/components/manage/held-posts";
import { FetchHistory } from "@/components/manage/history";
import { BlogLanguage } from "@/components/manage/language";
import { Membership } from "@/components/manage/membership";
import { MissingPost } from "@/components/manage/missing-post";
import { ModeratorSettings } from "@/components/manage/moderator-settings";
import { NewAddress } from "@/components/manage/new-address";
import { OlderPosts } from "@/components/manage/older-posts";
import { PostList } from "@/components/manage/post-list";
import { ModeratorNotes } from "@/components/moderation/notes";
import { PostsToPick } from "@/components/moderation/posts-to-pick";
import { Outcome } from "@/components/notice";
import { PageHeading } from "@/components/page";
import { currentTime } from "@/db/clock";
import { parseInput } from "@/lib/base/fields";
import { blogPath, managePath } from "@/lib/base/paths";
import { type Actor, isModerator } from "@/lib/base/permissions";
import { allCategories, categoryIdsOf } from "@/lib/blogs/categories";
import { fetchHistory } from "@/lib/blogs/fetch-history";
import { managedBlogBySlug } from "@/lib/blogs/managed-blog";
import { possibleChanges } from "@/lib/membership/blog-states";
import { type FilterPreview, filterSchema, previewFilter, rulesOverBlog } from "@/lib/membership/edit-filters";
import { fullTextStatus, previewFullText } from "@/lib/membership/edit-full-text";
import { explainMissingPost } from "@/lib/membership/missing-post";
import { planetAnnounces } from "@/lib/membership/opt-out";
import { listHeldPosts, listPosts } from "@/lib/membership/post-visibility";
import { submissionHistory } from "@/lib/membership/submission-history";
import { notesOn } from "@/lib/moderation/notes";
import { listSavedReasons } from "@/lib/moderation/reasons";
import { pictureSigner } from "@/lib/pictures/sign";
import { guarded, resultOrRefusal } from "@/lib/web/request/guard";
import { type PageInput, pageNumber, type Query, readParam, readQuery } from "@/lib/web/request/params";
import { currentTranslator, titled } from "@/lib/web/request/translator";
import { currentViewer } from "@/lib/web/request/viewer";
import { describePushes } from "@/lib/websub/push-status";
import * as actions from "./actions";

export const generateMetadata = titled("manage.title");

async function previewFilterIn(query: Query, actor: Actor, blogId: number): Promise<FilterPreview> {
  return previewFilter(actor, blogId, parseInput(filterSchema, query));
}

export default async function ManagePage(input: PageInput<"slug">): Promise<ReactNode> {
  const t = await currentTranslator();
  const [slug, query, { timeZone }] = await Promise.all([
    readParam(input, "slug"),
    readQuery(input.searchParams),
    currentViewer(),
  ]);
  const asked = await guarded((someone) => managedBlogBySlug(someone, slug));
  // The answer may fetch the feed, so all the rest is read after it.
  const answer =
    query.post === undefined
      ? {}
      : await resultOrRefusal(explainMissingPost(asked.actor, asked.blog.id, query.post, timeZone));
  const seenAt = (await currentTime()).toISOString();
  const { actor, blog, party } = await guarded((someone) => managedBlogBySlug(someone, slug));
  const [owned, moderates, page] = [party === "owner", isModerator(actor), pageNumber(query)];
  const saved = moderates ? await listSavedReasons(actor) : [];
  const part = { blog, reasons: owned ? undefined : saved };
  const waiting = await listHeldPosts(actor, blog.id);
  const held = waiting.filter(({ heldFor }) => heldFor !== "picking");
  const toPick = waiting.filter(({ heldFor, hiddenBy }) => heldFor === "picking" && !hiddenBy);
  const mending = query.again
    ? (await submissionHistory(actor)).find(({ id }) => String(id) === query.again)
    : undefined;
  const trial = query.value === undefined ? {} : await resultOrRefusal(previewFilterIn(query, actor, blog.id));
  const fullText = query.preview === "full-text" ? await resultOrRefusal(previewFullText(actor, blog.id)) : {};
  const outcomes = {
    added: t("manage.blogAdded"),
    proven: t("manage.proofAccepted"),
    "full-text-on": t("manage.fullTextTurnedOn"),
    "full-text-off": t("manage.fullTextTurnedOff"),
    "full-text-retry": t("manage.fullTextRetrying"),
  };
  return (
    <>
      <PageHeading
        title={blog.name}
        lead={blog.state !== "suspended" && <a href={blogPath(blog)}>{t("manage.seeOnPlanet")}</a>}
      />
      <Outcome code={query.notice} messages={outcomes} />
      <OutcomeOfDecision query={query} />
      <HealthCard
        {...part}
        action={actions.check}
        owned={owned}
        heldCount={held.length}
        pushes={await describePushes(actor, blog.id)}
      />
      <Contents owned={owned} moderates={moderates} />
      <PostsToPick
        waiting={toPick.map((post) => ({
          ...post,
          blogId: blog.id,
          headline: t.say(post.headline),
          detail: t.date(post.placedAt, "date", timeZone),
        }))}
        action={actions.settleHeld}
        seenAt={seenAt}
      />
      <MissingPost path={managePath(blog)} address={query.post} {...answer} />
      <HeldPosts
        {...part}
        action={actions.settleHeld}
        held={held}
        seenAt={seenAt}
        moderates={moderates}
        timeZone={timeZone}
      />
      <PostList
        {...part}
        action={actions.hideOrShow}
        {...(await listPosts(actor, blog.id, page))}
        page={page}
        moderates={moderates}
        timeZone={timeZone}
      />
      <Filters
        {...part}
        action={actions.addFilter}
        remove={actions.removeFilter}
        shared={await rulesOverBlog(actor, blog.id)}
        exempt={moderates ? actions.exempt : undefined}
        typed={query}
        {...trial}
      />
      <HandPicking {...part} action={actions.setHandPicking} moderates={moderates} />
      <FullText
        {...part}
        action={actions.setFullText}
        status={await fullTextStatus(actor, blog.id)}
        proxied={await pictureSigner()}
        {...fullText}
      />
      <OlderPosts {...part} action={actions.fetchOlderPosts} />
      <Announcements
        {...part}
        action={actions.optOut}
        owned={owned}
        moderates={moderates}
        planetAnnounces={await planetAnnounces()}
      />
      <BlogLanguage {...part} action={actions.saveLanguage} />
      <FetchHistory records={await fetchHistory(actor, blog.id)} timeZone={timeZone} />
      <Appearance {...part} action={actions.saveAppearance} />
      {owned && <NewAddress {...part} action={actions.requestAddress} mending={mending} />}
      {moderates && (
        <ModeratorSettings
          blog={blog}
          action={actions.saveSettings}
          reasons={saved}
          categories={await allCategories()}
          categoryIds={await categoryIdsOf(blog.id)}
        />
      )}
      {moderates && (
        <ModeratorNotes
          blogId={blog.id}
          notes={await notesOn(actor, [blog.id])}
          action={actions.leaveNote}
          timeZone={timeZone}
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

import type { Metadata } from "next";
import { notFound, redirect } from "next/navigation";
import { cache, type ReactNode } from "react";
import { ReaderTools } from "@/app/_river/reader-tools";
import { Post } from "@/components/river/post";
import { LinkingPosts } from "@/components/site/most-linked";
import { blogPath, postPath } from "@/lib/base/paths";
import { headlineOf } from "@/lib/base/text/headline";
import { pictureSigner } from "@/lib/pictures/sign";
import { loadReadAndSaved } from "@/lib/readers/timeline";
import { postsLinkingTo } from "@/lib/rivers/most-linked";
import { loadPost } from "@/lib/rivers/shown-posts";
import { publicMetadata } from "@/lib/web/request/metadata";
import { type PageInput, parseId } from "@/lib/web/request/params";
import { currentTimeline } from "@/lib/web/request/reading";
import { currentTranslator } from "@/lib/web/request/translator";
import { currentViewer } from "@/lib/web/request/viewer";

const postOnce = cache(loadPost);

export async function generateMetadata({ params }: PageInput<"id">): Promise<Metadata> {
  const t = await currentTranslator();
  const post = (await postOnce(parseId((await params).id))) ?? notFound();
  return publicMetadata({
    title: headlineOf(post, t),
    description: post.teaser,
    canonical: post.url ?? postPath(post),
    type: "article",
  });
}

export default async function PostPage({ params }: PageInput<"id">): Promise<ReactNode> {
  const t = await currentTranslator();
  const id = parseId((await params).id);
  const post = (await postOnce(id)) ?? notFound();
  if (post.id !== id) redirect(postPath(post));
  const [{ reader, timeZone }, linking] = await Promise.all([currentViewer(), postsLinkingTo(post)]);
  const readAndSaved = reader && (await loadReadAndSaved(reader.userId, [post.id], await currentTimeline()));
  return (
    <ReaderTools>
      {!post.title && <h1 className="sr-only">{t("reading.postFrom", { blog: post.blog.name })}</h1>}
      <div className="post-alone">
        <Post
          post={post}
          view="full"
          alone
          readAndSaved={readAndSaved?.get(post.id)}
          timeZone={timeZone}
          proxied={await pictureSigner()}
        />
      </div>
      <p className="mt-10 flex flex-wrap gap-x-6 gap-y-1 border-t border-line pt-5 text-base">
        {post.url && <a href={post.url}>{t("reading.readOriginal")}</a>}
        <a href={blogPath(post.blog)}>{t("reading.moreFrom", { blog: post.blog.name })}</a>
        {!reader && (
          <a href={`${postPath(post)}/options`} rel="nofollow">
            {t("reading.reportPost")}
          </a>
        )}
      </p>
      {linking.length > 0 && (
        <section className="mt-9 text-base">
          <h2 className="eyebrow mb-2">{t("reading.linkingPosts")}</h2>
          <LinkingPosts posts={linking} />
        </section>
      )}
    </ReaderTools>
  );
}

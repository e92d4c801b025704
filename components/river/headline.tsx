import type { ReactNode } from "react";
import { Face } from "@/components/face";
import { BlogButtons, MarkButton, SaveButton } from "@/components/reading/post-buttons";
import { Unfold } from "@/components/reading/unfold";
import { blogPath, postPath } from "@/lib/base/paths";
import { headlineOf } from "@/lib/base/text/headline";
import type { ShownPost } from "@/lib/rivers/shown-posts";
import { useTranslator } from "@/lib/web/request/translator";
import type { PostProps } from "./post";
import { languageOf, PostBody } from "./post-body";

export function UnfoldedPost({ post, proxied }: { post: ShownPost; proxied(url: string): string }): ReactNode {
  const t = useTranslator();
  return (
    <>
      <PostBody post={post} proxied={proxied} raise={0} />
      <p className="quiet-links mt-4 text-sm">
        {post.authors.length > 0 && <span>{t("reading.byAuthors", { authors: post.authors })}</span>}
        {post.url && <a href={post.url}>{t("reading.readOriginal")}</a>}
        <a href={`${postPath(post)}/options`} rel="nofollow">
          {t("reading.options")}
        </a>
      </p>
    </>
  );
}

/** A post as one line, or two on a phone: mark, face, title, blog and time. */
export function Headline({
  post,
  timeZone,
  proxied,
  readAndSaved,
  ownBlogId,
  open,
}: PostProps & { open: boolean }): ReactNode {
  const t = useTranslator();
  const { id: postId, blog } = post;
  const headline = headlineOf(post, t);
  return (
    <article id={`post-${postId}`} className="post headline">
      <MarkButton postId={postId} stored={readAndSaved} />
      <Face blog={blog} />
      <h3 className="post-title" {...languageOf(post)}>
        <a href={post.url ?? postPath(post)} data-key="v" title={headline}>
          {headline}
        </a>
      </h3>
      <a href={blogPath(blog)} className="from">
        {blog.name}
      </a>
      <a href={postPath(post)} className="when">
        <time dateTime={post.placedAt.toISOString()}>{t.date(post.placedAt, "time", timeZone)}</time>
      </a>
      <div className="row-actions">
        <SaveButton postId={postId} stored={readAndSaved} />
        {blog.id !== ownBlogId && (
          <BlogButtons postId={postId} stored={readAndSaved} blog={{ id: blog.id, name: blog.name }} />
        )}
      </div>
      <Unfold postId={postId}>{open && <UnfoldedPost post={post} proxied={proxied} />}</Unfold>
    </article>
  );
}

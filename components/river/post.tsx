import type { ReactNode } from "react";
import { BlogButtons, MarkButton, SaveButton } from "@/components/reading/post-buttons";
import type { View } from "@/db/schema";
import { categoryPath, postPath, tagPath } from "@/lib/base/paths";
import { nameKey } from "@/lib/base/text/words";
import type { ReadAndSaved } from "@/lib/readers/timeline";
import { isVeryLong } from "@/lib/rivers/display-html";
import type { ShownPost } from "@/lib/rivers/shown-posts";
import type { Excerpt } from "@/lib/search/excerpt";
import { useTranslator } from "@/lib/web/request/translator";
import { Byline } from "./byline";
import { languageOf, PostBody } from "./post-body";

const TAGS_IN_A_RIVER = 4;

export interface PostProps {
  post: ShownPost;
  timeZone: string;
  proxied(url: string): string;
  /** Given for a signed-in reader. */
  readAndSaved?: ReadAndSaved;
  /** The blog whose own page this is. Its heading has Follow and Mute, so its posts do not. */
  ownBlogId?: number;
}

interface Props extends PostProps {
  view: Exclude<View, "headlines">;
  /** On its own page, where its title is the page's heading and nothing folds. */
  alone?: boolean;
  /** Shown in place of the teaser. */
  excerpt?: Excerpt;
}

function highlighted(excerpt: Excerpt | undefined): ReactNode {
  return excerpt?.length
    ? excerpt.map(({ text, match, start }) => (match ? <mark key={start}>{text}</mark> : text))
    : undefined;
}

function Footer({ post, view, readAndSaved, alone }: Props): ReactNode {
  const t = useTranslator();
  const tags = post.tags.filter(nameKey).slice(0, alone ? undefined : TAGS_IN_A_RIVER);
  return (
    <footer>
      {view === "teasers" && (
        <a href={postPath(post)} className="read-on">
          {t("reading.readPost")}
        </a>
      )}
      {!post.title && post.url && (
        <a href={post.url} data-key="v">
          {t("reading.original")}
        </a>
      )}
      {post.categories.map((category) => (
        <a key={category.id} href={categoryPath(category)} className="chip">
          {category.name}
        </a>
      ))}
      {tags.map((tag) => (
        <a key={tag} href={tagPath(tag)}>{`#${tag}`}</a>
      ))}
      <div className="post-actions">
        <MarkButton postId={post.id} stored={readAndSaved} />
        <SaveButton postId={post.id} stored={readAndSaved} />
        {readAndSaved && <a href={`${postPath(post)}/options`}>{t("reading.options")}</a>}
      </div>
    </footer>
  );
}

export function Post(props: Props): ReactNode {
  const t = useTranslator();
  const { post, view, timeZone, proxied, readAndSaved, ownBlogId, alone, excerpt } = props;
  const { id, name } = post.blog;
  const Title = alone ? "h1" : "h3";
  const summary = view === "teasers" && (highlighted(excerpt) ?? post.teaser);
  return (
    <article id={`post-${post.id}`} className="post">
      <Byline post={post} timeZone={timeZone}>
        {id !== ownBlogId && <BlogButtons postId={post.id} stored={readAndSaved} blog={{ id, name }} />}
      </Byline>
      {post.title && (
        <Title className="post-title" {...languageOf(post)}>
          <a href={post.url ?? postPath(post)} data-key="v">
            {post.title}
          </a>
        </Title>
      )}
      {view === "full" && <PostBody post={post} proxied={proxied} raise={alone ? 2 : post.title ? 0 : 1} />}
      {view === "full" && !alone && isVeryLong(post.html) && (
        <details className="fold">
          <summary className="button button-small">{t("reading.keepReading")}</summary>
        </details>
      )}
      {summary && (
        <p className="post-text" {...languageOf(post)}>
          {summary}
        </p>
      )}
      <Footer {...props} />
    </article>
  );
}

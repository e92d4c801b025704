import type { ReactNode } from "react";
import { StoredHtml } from "@/components/stored-html";
import type { View } from "@/db/schema";
import { categoryPath, postPath, tagPath } from "@/lib/base/paths";
import { headlineOf } from "@/lib/base/text/headline";
import { nameKey } from "@/lib/base/text/words";
import type { ReadAndSaved } from "@/lib/readers/timeline";
import { displayHtml, isVeryLong, raiseHeadings } from "@/lib/rivers/display-html";
import type { ShownPost } from "@/lib/rivers/shown-posts";
import type { Excerpt } from "@/lib/search/excerpt";
import { Attachments } from "./attachments";
import { Byline } from "./byline";
import { ReadAndSaveButtons } from "./read-and-save-buttons";

const TAGS_IN_A_RIVER = 4;

interface Props {
  post: ShownPost;
  view: View;
  timeZone: string;
  proxied(url: string): string;
  /** Given for a signed-in reader. */
  readAndSaved?: ReadAndSaved;
  /** On its own page, where its title is the page's heading and nothing folds. */
  alone?: boolean;
  /** Shown in place of the teaser. */
  excerpt?: Excerpt;
}

function languageOf(post: ShownPost): { lang?: string; dir?: string } {
  return { ...(post.language && { lang: post.language }), ...(post.direction === "rtl" && { dir: "rtl" }) };
}

function highlighted(excerpt: Excerpt | undefined): ReactNode {
  return excerpt?.length
    ? excerpt.map(({ text, match, start }) => (match ? <mark key={start}>{text}</mark> : text))
    : undefined;
}

function Body({ post, proxied, alone }: Props): ReactNode {
  const html = raiseHeadings(
    displayHtml(post.html, `p${post.id}`, proxied, post.pictureSizes),
    alone ? 2 : post.title ? 0 : 1,
  );
  return (
    <>
      <Attachments attachments={post.attachments} html={post.html} />
      {html && <StoredHtml html={html} {...languageOf(post)} />}
      {!alone && isVeryLong(post.html) && (
        <details className="fold">
          <summary className="button button-small">Keep reading</summary>
        </details>
      )}
    </>
  );
}

function Footer({ post, view, readAndSaved, alone }: Props): ReactNode {
  const tags = view === "headlines" ? [] : post.tags.filter(nameKey).slice(0, alone ? undefined : TAGS_IN_A_RIVER);
  return (
    <footer>
      {view === "teasers" && (
        <a href={postPath(post)} className="read-on">
          Read the post
        </a>
      )}
      {!post.title && post.url && (
        <a href={post.url} data-key="v">
          Original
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
      {readAndSaved && <ReadAndSaveButtons postId={post.id} {...readAndSaved} />}
    </footer>
  );
}

export function Post(props: Props): ReactNode {
  const { post, view, timeZone, alone, excerpt } = props;
  const Title = alone ? "h1" : "h3";
  const summary =
    view === "teasers"
      ? (highlighted(excerpt) ?? post.teaser)
      : view === "headlines" && !post.title && headlineOf(post);
  return (
    <article id={`post-${post.id}`} className="post">
      <Byline post={post} timeZone={timeZone} />
      {post.title && (
        <Title className="post-title" {...languageOf(post)}>
          <a href={post.url ?? postPath(post)} data-key="v">
            {post.title}
          </a>
        </Title>
      )}
      {view === "full" && <Body {...props} />}
      {summary && (
        <p className="post-text" {...languageOf(post)}>
          {summary}
        </p>
      )}
      <Footer {...props} />
    </article>
  );
}

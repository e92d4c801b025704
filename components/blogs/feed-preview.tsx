import type { ReactNode } from "react";
import { Face } from "@/components/face";
import { OutsideLink } from "@/components/outside-link";
import { StoredHtml } from "@/components/stored-html";
import type { FeedPreview } from "@/db/schema";
import type { Translator } from "@/lib/base/messages/translator";
import { displayHtml, raiseHeadings } from "@/lib/rivers/display-html";
import { useTranslator } from "@/lib/web/request/translator";

export interface PreviewLook {
  timeZone: string;
  proxied(url: string): string;
}

interface Props extends PreviewLook {
  preview: FeedPreview;
  /** Keeps the footnotes of several previews on one page apart. */
  scope: string;
}

type PreviewPost = FeedPreview["posts"][number];

// Fewer posts than this say nothing of a blog's pace.
const POSTS_FOR_A_RATE = 3;

function describePosts({ entryCount: count, postsPerMonth }: FeedPreview, t: Translator): string {
  if (count === 0) return t("submit.noPostsYet");
  if (postsPerMonth === null) return t("submit.postsUndated", { count });
  if (postsPerMonth === 0) return t("submit.postsAllOld", { count });
  if (count < POSTS_FOR_A_RATE) return t("submit.postsInFeed", { count });
  return postsPerMonth < 1
    ? t("submit.postsPerYear", { count, rate: Math.round(postsPerMonth * 12) })
    : t("submit.postsPerMonth", { count, rate: Math.round(postsPerMonth) });
}

export function previewFacts(feedUrl: string, preview: FeedPreview, t: Translator): Record<string, ReactNode> {
  return {
    [t("submit.site")]: preview.siteUrl && <OutsideLink url={preview.siteUrl} />,
    [t("submit.feed")]: <OutsideLink url={feedUrl} />,
    [t("manage.posts")]: describePosts(preview, t),
    [t("manage.language")]: preview.language ? t.languageName(preview.language) : t("submit.languageNotStated"),
  };
}

function numbered({ preview, scope }: Props): (PreviewPost & { key: string })[] {
  return preview.posts.map((post, index) => ({ ...post, key: `${scope}-${index}` }));
}

function dateOf({ date }: PreviewPost, timeZone: string, t: Translator): string {
  return date ? t.date(new Date(date), "moment", timeZone) : t("submit.noDate");
}

/** The latest posts as the river would show them. */
export function PreviewRiver(props: Props): ReactNode {
  const t = useTranslator();
  const name = props.preview.title ?? t("submit.thisBlog");
  return numbered(props).map((post) => (
    <article key={post.key} className="post">
      <header>
        <Face blog={{ id: 0, name, faceId: null }} />
        <b>{t.lists.format(post.authors) || name}</b>
        <p>{dateOf(post, props.timeZone, t)}</p>
      </header>
      {post.title && (
        <h3 className="post-title" dir={post.direction}>
          {post.url ? <a href={post.url}>{post.title}</a> : post.title}
        </h3>
      )}
      <StoredHtml
        html={raiseHeadings(displayHtml(post.html, post.key, props.proxied), post.title ? 0 : 1)}
        lang={post.language ?? undefined}
        dir={post.direction}
      />
    </article>
  ));
}

/** The same posts folded, so that an inbox stays short. */
export function PreviewList(props: Props): ReactNode {
  const t = useTranslator();
  return (
    <div className="rows empty:hidden">
      {numbered(props).map((post) => (
        <details key={post.key} className="py-2">
          <summary>
            <span className="font-medium">{post.title ?? t("reading.untitled")}</span>{" "}
            <span className="text-sm whitespace-nowrap text-quiet">{dateOf(post, props.timeZone, t)}</span>
          </summary>
          <StoredHtml
            html={displayHtml(post.html, post.key, props.proxied)}
            lang={post.language ?? undefined}
            dir={post.direction}
          />
        </details>
      ))}
    </div>
  );
}

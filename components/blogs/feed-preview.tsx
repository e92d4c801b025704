import type { ReactNode } from "react";
import { Face } from "@/components/face";
import { OutsideLink } from "@/components/outside-link";
import { StoredHtml } from "@/components/stored-html";
import type { FeedPreview } from "@/db/schema";
import { formatDate } from "@/lib/base/text/dates";
import { languageName } from "@/lib/base/text/languages";
import { displayHtml, raiseHeadings } from "@/lib/rivers/display-html";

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

function describePosts({ entryCount, postsPerMonth }: FeedPreview): string {
  if (entryCount === 0) return "None yet";
  const count = `${entryCount} in the feed`;
  if (postsPerMonth === null) return `${count}, undated`;
  if (postsPerMonth === 0) return `${count}, none from the past year`;
  if (entryCount < POSTS_FOR_A_RATE) return count;
  const rate = postsPerMonth < 1 ? `${Math.round(postsPerMonth * 12)} a year` : `${Math.round(postsPerMonth)} a month`;
  return `${count}, about ${rate}`;
}

export function previewFacts(feedUrl: string, preview: FeedPreview): Record<string, ReactNode> {
  return {
    Site: preview.siteUrl && <OutsideLink url={preview.siteUrl} />,
    Feed: <OutsideLink url={feedUrl} />,
    Posts: describePosts(preview),
    Language: preview.language ? languageName(preview.language) : "Not stated",
  };
}

function numbered({ preview, scope }: Props): (PreviewPost & { key: string })[] {
  return preview.posts.map((post, index) => ({ ...post, key: `${scope}-${index}` }));
}

function dateOf({ date }: PreviewPost, timeZone: string): string {
  return date ? formatDate(new Date(date), "moment", timeZone) : "No date";
}

/** The latest posts as the river would show them. */
export function PreviewRiver(props: Props): ReactNode {
  const name = props.preview.title ?? "This blog";
  return numbered(props).map((post) => (
    <article key={post.key} className="post">
      <header>
        <Face blog={{ id: 0, name, faceId: null }} />
        <b>{post.authors.join(", ") || name}</b>
        <p>{dateOf(post, props.timeZone)}</p>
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
  return (
    <div className="rows empty:hidden">
      {numbered(props).map((post) => (
        <details key={post.key} className="py-2">
          <summary>
            <span className="font-medium">{post.title ?? "Untitled post"}</span>{" "}
            <span className="text-sm whitespace-nowrap text-quiet">{dateOf(post, props.timeZone)}</span>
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

import type { Blog, Post } from "@/db/schema";
import { phrase } from "@/lib/base/messages/wording";
import { Refusal } from "@/lib/base/refusal";
import { wordsOf } from "@/lib/base/text/words";
import type { OriginalBody } from "@/lib/feeds/types";
import { fetchBytes } from "@/lib/net/fetch";
import type { Robots } from "@/lib/net/robots";
import { domainOf } from "@/lib/posts/takeover";
import { findArticleInThread } from "./threads";

const MAX_PAGE_BYTES = 5 * 2 ** 20;

export interface Summarised extends Pick<Post, "title" | "teaser"> {
  url: string;
  /** Another of the blog's posts links to the same page. */
  sharesPage: boolean;
}

/** A link blog's links are other people's articles, which are not the blog's to give. */
function requireOwnSite({ approvedUrl, feedUrl, siteUrl }: Blog, url: string): void {
  if ([approvedUrl, feedUrl, siteUrl].some((own) => own && domainOf(own) === domainOf(url))) return;
  throw new Refusal(phrase("feeds.pageIsElsewhere", { host: new URL(url).host }));
}

/** A page for signing in or accepting cookies has few of the words of the post's title or summary. */
function isAbout({ title, teaser }: Summarised, pageText: string): boolean {
  const onPage = new Set(wordsOf(pageText));
  const texts = [title ?? "", teaser].map(wordsOf).filter((words) => words.length > 0);
  return (
    texts.length === 0 || texts.some((words) => words.filter((word) => onPage.has(word)).length >= 0.7 * words.length)
  );
}

/** The article on a post's own page. A `Refusal` says why the summary must stay. */
export async function fetchArticle(
  blog: Blog,
  post: Summarised,
  robots: Robots,
  options: { signal?: AbortSignal; timeoutMs?: number },
): Promise<OriginalBody> {
  if (post.sharesPage) throw new Refusal(phrase("feeds.pageIsShared"));
  await robots.permit(post.url);
  const { status, url, headers, bytes } = await fetchBytes(post.url, {
    ...options,
    headers: { accept: "text/html, application/xhtml+xml" },
    maxBytes: MAX_PAGE_BYTES,
  });
  // These look at where the link ends, since feed services put a redirect of their own before it.
  requireOwnSite(blog, url);
  await robots.permit(url);
  if (status !== 200) throw new Refusal(phrase("feeds.pageStatus", { status }));
  const contentType = headers["content-type"];
  if (contentType && !/html/i.test(contentType)) throw new Refusal(phrase("feeds.pageIsFile"));
  const found = await findArticleInThread({ bytes, url, contentType });
  if (!found) throw new Refusal(phrase("feeds.pageHasNoArticle"));
  if (!isAbout(post, found.pageText)) {
    throw new Refusal(phrase("feeds.pageIsAnother"));
  }
  return found.article;
}

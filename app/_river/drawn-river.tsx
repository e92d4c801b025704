import { randomUUID } from "node:crypto";
import { LRUCache } from "lru-cache";
import { headers } from "next/headers";
import type { ReactNode } from "react";
import { DrawnHtml } from "@/components/river/drawn-html";
import { Post } from "@/components/river/post";
import type { View } from "@/db/schema";
import { handOver } from "@/lib/hand-over";
import { pictureSigner } from "@/lib/pictures/sign";
import { loadPosts, type ShownPost } from "@/lib/reading/posts";
import type { Excerpt } from "@/lib/reading/search/excerpt";
import type { PostMarks } from "@/lib/reading/timeline";
import { DOCUMENT_HEADER } from "@/lib/server/document-requests";
import { formatDate } from "@/lib/text/dates";

interface Props {
  /** Their bodies need not be loaded. */
  posts: ShownPost[];
  view: View;
  timeZone: string;
  marks?: Map<number, PostMarks>;
  excerpts?: Map<number, Excerpt>;
}

// Timelines differ, but are made of the same recent posts. A key holds all that the HTML depends on, so none goes stale.
const drawn = new LRUCache<string, string>({
  maxSize: 16 * 2 ** 20,
  sizeCalculation: (html, key) => html.length + key.length,
});

async function drawPosts({ posts, view, timeZone, marks, excerpts }: Props): Promise<(string | undefined)[]> {
  const keyOf = (post: ShownPost): string =>
    JSON.stringify([{ ...post, html: "" }, view, timeZone, marks?.get(post.id), excerpts?.get(post.id)]);
  const kept = posts.map((post) => drawn.get(keyOf(post)));
  const missing = posts.filter((_, index) => kept[index] === undefined);
  if (missing.length === 0) return kept;

  // Next refuses a static import of this in a Server Component.
  const { renderToStaticMarkup } = await import("react-dom/server");
  const look = { view, timeZone, proxied: await pictureSigner() };
  const fresh = new Map<number, string>();
  for (const post of view === "full"
    ? await loadPosts(
        missing.map(({ id }) => id),
        { bodies: true },
      )
    : missing) {
    const html = renderToStaticMarkup(
      <Post post={post} marks={marks?.get(post.id)} excerpt={excerpts?.get(post.id)} {...look} />,
    );
    // React's own hints for the head have no place in a part of a page.
    fresh.set(post.id, html.slice(html.indexOf("<article")));
    drawn.set(keyOf(post), fresh.get(post.id));
  }
  return posts.map(({ id }, index) => kept[index] ?? fresh.get(id));
}

/** Posts under their days' headings. */
export async function DrawnRiver(props: Props): Promise<ReactNode> {
  const days = props.posts.map((post) => formatDate(post.placedAt, "day", props.timeZone));
  const html = (await drawPosts(props))
    .map((post = "", index) => (days[index] === days[index - 1] ? post : `<h2 class="day">${days[index]}</h2>${post}`))
    .join("");
  const id = `river-${randomUUID()}`;
  const inDocument = (await headers()).has(DOCUMENT_HEADER);
  if (inDocument) handOver(id, html);
  return <DrawnHtml id={id} html={inDocument ? undefined : html} className={`river-${props.view}`} />;
}

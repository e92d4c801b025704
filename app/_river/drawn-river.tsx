import { randomUUID } from "node:crypto";
import { LRUCache } from "lru-cache";
import { headers } from "next/headers";
import type { ReactNode } from "react";
import { DrawnHtml } from "@/components/river/drawn-html";
import { Post } from "@/components/river/post";
import type { View } from "@/db/schema";
import { formatDate } from "@/lib/base/text/dates";
import { pictureSigner } from "@/lib/pictures/sign";
import type { ReadAndSaved } from "@/lib/readers/timeline";
import { loadPosts, type PostVersion } from "@/lib/rivers/shown-posts";
import type { Excerpt } from "@/lib/search/excerpt";
import { DOCUMENT_HEADER } from "@/lib/web/document-requests";
import { handOver } from "@/lib/web/hand-over";

interface Props {
  posts: PostVersion[];
  view: View;
  timeZone: string;
  marks?: Map<number, ReadAndSaved>;
  excerpts?: Map<number, Excerpt>;
}

interface DrawnPost {
  day: string;
  html: string;
}

// Timelines differ, but are made of the same recent posts. A key holds all that the HTML depends on, so none goes stale.
const drawn = new LRUCache<string, DrawnPost>({
  maxSize: 16 * 2 ** 20,
  sizeCalculation: ({ html }, key) => html.length + key.length,
});

function keyOf({ id, version }: PostVersion, { view, timeZone, marks, excerpts }: Props): string {
  return JSON.stringify([version, view, timeZone, marks?.get(id), excerpts?.get(id)]);
}

async function drawAnew(ids: number[], props: Props): Promise<Map<number, DrawnPost>> {
  const { view, timeZone, marks, excerpts } = props;
  // Next refuses a static import of this in a Server Component.
  const { renderToStaticMarkup } = await import("react-dom/server");
  const look = { view, timeZone, proxied: await pictureSigner() };
  const fresh = new Map<number, DrawnPost>();
  for (const post of await loadPosts(ids, { bodies: view === "full" })) {
    const html = renderToStaticMarkup(
      <Post post={post} marks={marks?.get(post.id)} excerpt={excerpts?.get(post.id)} {...look} />,
    );
    // React's own hints for the head have no place in a part of a page.
    fresh.set(post.id, { day: formatDate(post.placedAt, "day", timeZone), html: html.slice(html.indexOf("<article")) });
    drawn.set(keyOf(post, props), fresh.get(post.id));
  }
  return fresh;
}

async function drawPosts(props: Props): Promise<DrawnPost[]> {
  const kept = props.posts.map((post) => drawn.get(keyOf(post, props)));
  const missing = props.posts.flatMap(({ id }, index) => (kept[index] ? [] : id));
  const fresh = missing.length > 0 ? await drawAnew(missing, props) : undefined;
  return props.posts.flatMap(({ id }, index) => kept[index] ?? fresh?.get(id) ?? []);
}

/** Posts under their days' headings. */
export async function DrawnRiver(props: Props): Promise<ReactNode> {
  const html = (await drawPosts(props))
    .map(({ day, html }, index, all) => (day === all[index - 1]?.day ? html : `<h2 class="day">${day}</h2>${html}`))
    .join("");
  const id = `river-${randomUUID()}`;
  const inDocument = (await headers()).has(DOCUMENT_HEADER);
  if (inDocument) handOver(id, html);
  return <DrawnHtml id={id} html={inDocument ? undefined : html} className={`river-${props.view}`} />;
}

import { Readable } from "node:stream";
import { eq, sql } from "drizzle-orm";
import { db } from "@/db/client";
import { isAnyOf } from "@/db/params";
import { blogs, listings } from "@/db/schema";
import { Refusal } from "@/lib/base/refusal";
import { headlineOf } from "@/lib/base/text/headline";
import { savedBy } from "@/lib/readers/read-and-saved";
import { loadPosts, type ShownPost } from "@/lib/rivers/shown-posts";
import { atomEntry } from "@/lib/syndication/atom";
import { absolute, authorsOf, contentOf, linkOf, siteOf, updatedAt } from "@/lib/syndication/channel";
import { element, text, xmlDocument } from "@/lib/syndication/xml";
import type { Call } from "./call";
import { feedId, itemIdsIn, LABEL_PREFIX, longItemId, parseFeedId, READ, READING_LIST, STARRED } from "./ids";
import { isUnread, pageOfStream, type StreamPage, streamOf } from "./streams";
import { foldersOf } from "./subscriptions";

const MAX_PAGE = 1000;
const MAX_ASKED = 10_000;
/** An answer is written as it is read, and only this many bodies are in memory at a time. */
const BODIES_AT_ONCE = 50;

type Item = ShownPost & { arrivedAt: Date; unread: boolean; saved: boolean };

async function* loadItems(call: Call, ids: number[]): AsyncGenerator<Item[]> {
  const rows = await db()
    .select({
      id: listings.postId,
      arrivedAt: listings.arrivedAt,
      unread: sql<boolean>`${isUnread(call)} is true`,
      saved: sql<boolean>`${savedBy(call.actor)}`,
    })
    .from(listings)
    // With a second table, Drizzle names each column's own, which the conditions' subqueries need.
    .innerJoin(blogs, eq(blogs.id, listings.blogId))
    .where(isAnyOf(listings.postId, ids));
  const states = new Map(rows.map((row) => [row.id, row]));
  for (let start = 0; start < ids.length; start += BODIES_AT_ONCE) {
    const posts = await loadPosts(ids.slice(start, start + BODIES_AT_ONCE), { bodies: true });
    yield posts.flatMap((post) => {
      const state = states.get(post.id);
      return state ? { ...post, ...state } : [];
    });
  }
}

function streamed(parts: AsyncIterable<string>, type: string): Response {
  // The second header tells the front server and nginx to pass the answer on as it comes.
  const headers = { "content-type": `${type}; charset=utf-8`, "x-accel-buffering": "no" };
  return new Response(Readable.toWeb(Readable.from(parts, { objectMode: false })) as ReadableStream, { headers });
}

function seconds(date: Date): number {
  return Math.floor(date.getTime() / 1000);
}

/** Strict decoders fail a whole batch on one null, so what is unknown is empty. */
function jsonItem(item: Item, folder: string | undefined): object {
  return {
    id: longItemId(item.id),
    title: item.title ?? "",
    author: authorsOf(item).join(", "),
    published: seconds(item.placedAt),
    updated: seconds(updatedAt(item)),
    crawlTimeMsec: String(item.arrivedAt.getTime()),
    timestampUsec: String(item.arrivedAt.getTime() * 1000),
    canonical: [{ href: linkOf(item) }],
    alternate: [{ href: linkOf(item), type: "text/html" }],
    summary: { direction: item.direction, content: contentOf(item) },
    categories: [READING_LIST, folder && LABEL_PREFIX + folder, !item.unread && READ, item.saved && STARRED].filter(
      Boolean,
    ),
    origin: { streamId: feedId(item.blog.id), title: item.blog.name, htmlUrl: siteOf(item.blog) },
    enclosure: item.attachments.map(({ url, mimeType }) => ({ href: url, type: mimeType })),
  };
}

async function* jsonItems(call: Call, { ids, continuation }: StreamPage): AsyncGenerator<string> {
  const folders = await foldersOf(call.timeline);
  const head = { id: streamOf(call), updated: seconds(new Date()), continuation };
  yield `${JSON.stringify(head).slice(0, -1)},"items":[`;
  let separator = "";
  for await (const items of loadItems(call, ids)) {
    if (items.length === 0) continue;
    yield separator + items.map((item) => JSON.stringify(jsonItem(item, folders.get(item.blog.id)))).join(",");
    separator = ",";
  }
  yield "]}";
}

/** Ids that name no shown post are passed over. */
export function itemContents(call: Call): Response {
  const ids = itemIdsIn(call.params);
  if (ids.length > MAX_ASKED) throw new Refusal(`Ask for at most ${MAX_ASKED} items at a time.`);
  return streamed(jsonItems(call, { ids }), "application/json");
}

export async function streamContents(call: Call): Promise<Response> {
  return streamed(jsonItems(call, await pageOfStream(call, MAX_PAGE)), "application/json");
}

function atomItem(item: Item): string {
  const states = [item.unread ? "fresh" : "read", ...(item.saved ? ["starred"] : [])].map((label) =>
    element("category", { scheme: "http://www.google.com/reader/", term: `user/-/state/com.google/${label}`, label }),
  );
  return atomEntry({ ...item, publicId: longItemId(item.id), title: headlineOf(item) }, states).xml;
}

async function* atomItems(call: Call, { ids, continuation }: StreamPage): AsyncGenerator<string> {
  const stream = streamOf(call);
  const [blog] = await db()
    .select()
    .from(blogs)
    .where(sql`${blogs.id} = ${parseFeedId(stream)} and ${blogs.state} <> 'suspended'`);
  const namespaces = { xmlns: "http://www.w3.org/2005/Atom", "xmlns:gr": "http://www.google.com/schemas/reader/atom/" };
  const empty = element("feed", namespaces, [
    text("id", `tag:google.com,2005:reader/${encodeURI(stream)}`),
    text("title", blog?.name ?? stream.replace(/^user\/-\/(label|state\/com\.google)\//, "")),
    text("updated", new Date().toISOString()),
    element("link", { rel: "alternate", type: "text/html", href: blog ? siteOf(blog) : absolute("/timeline") }),
    continuation && text("gr:continuation", continuation),
  ]);
  yield xmlDocument(empty).replace("</feed>\n", "");
  for await (const items of loadItems(call, ids)) yield items.map(atomItem).join("");
  yield "</feed>\n";
}

/** The same as Atom, which is all that newsboat 2.21 reads. */
export async function streamAtom(call: Call): Promise<Response> {
  return streamed(atomItems(call, await pageOfStream(call, MAX_PAGE)), "application/atom+xml");
}

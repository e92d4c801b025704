import type { ShownPost } from "@/lib/rivers/shown-posts";
import { authorsOf, type Channel, contentOf, linkOf, updatedAt } from "./channel";
import { element, type Markup, text, xmlDocument } from "./xml";

function source({ source: original, blog }: ShownPost): Markup {
  const siteUrl = original ? original.url : blog.siteUrl;
  return element("source", {}, [
    text("title", original?.name ?? blog.name),
    siteUrl && element("link", { rel: "alternate", href: siteUrl }),
    !original && [text("id", blog.feedUrl), element("link", { rel: "self", href: blog.feedUrl })],
  ]);
}

export function atomEntry(post: ShownPost, extra: Markup[] = []): Markup {
  return element("entry", { "xml:lang": post.language }, [
    text("id", post.publicId),
    text("title", post.title ?? ""),
    element("link", { rel: "alternate", type: "text/html", href: linkOf(post) }),
    post.attachments.map(({ url, mimeType, bytes }) =>
      element("link", { rel: "enclosure", href: url, type: mimeType, length: bytes }),
    ),
    text("published", post.placedAt.toISOString()),
    text("updated", updatedAt(post).toISOString()),
    authorsOf(post).map((name) => element("author", {}, text("name", name))),
    post.tags.map((term) => element("category", { term })),
    extra,
    source(post),
    element("content", { type: "html" }, contentOf(post)),
  ]);
}

export function writeAtom(channel: Channel): string {
  return xmlDocument(
    element("feed", { xmlns: "http://www.w3.org/2005/Atom" }, [
      text("id", channel.id),
      text("title", channel.title),
      channel.description && text("subtitle", channel.description),
      text("updated", channel.updated.toISOString()),
      element("link", { rel: "alternate", type: "text/html", href: channel.pageUrl }),
      element("link", { rel: "self", type: "application/atom+xml", href: channel.selfUrl }),
      channel.hubUrl && element("link", { rel: "hub", href: channel.hubUrl }),
      channel.nextUrl && element("link", { rel: "next", type: "application/atom+xml", href: channel.nextUrl }),
      text("generator", "Orrery"),
      channel.posts.map((post) => atomEntry(post)),
    ]),
  );
}

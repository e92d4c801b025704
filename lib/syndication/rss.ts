import type { ShownPost } from "@/lib/rivers/shown-posts";
import { authorsOf, type Channel, contentOf, linkOf } from "./channel";
import { element, type Markup, text, xmlDocument } from "./xml";

const NAMESPACES = { "xmlns:atom": "http://www.w3.org/2005/Atom", "xmlns:dc": "http://purl.org/dc/elements/1.1/" };

function item(post: ShownPost): Markup {
  // RSS allows one enclosure.
  const [attachment] = post.attachments;
  return element("item", {}, [
    post.title && text("title", post.title),
    text("link", linkOf(post)),
    element("guid", { isPermaLink: String(post.publicId === post.url) }, post.publicId),
    text("pubDate", post.placedAt.toUTCString()),
    authorsOf(post).map((name) => text("dc:creator", name)),
    post.language && text("dc:language", post.language),
    post.tags.map((tag) => text("category", tag)),
    element("source", { url: post.blog.feedUrl }, post.blog.name),
    attachment &&
      element("enclosure", { url: attachment.url, type: attachment.mimeType, length: attachment.bytes ?? 0 }),
    text("description", contentOf(post)),
  ]);
}

export function writeRss(channel: Channel): string {
  const content = [
    text("title", channel.title),
    text("link", channel.pageUrl),
    text("description", channel.description || channel.title),
    text("lastBuildDate", channel.updated.toUTCString()),
    element("atom:link", { rel: "self", type: "application/rss+xml", href: channel.selfUrl }),
    channel.hubUrl && element("atom:link", { rel: "hub", href: channel.hubUrl }),
    text("generator", "Orrery"),
    channel.posts.map(item),
  ];
  return xmlDocument(element("rss", { version: "2.0", ...NAMESPACES }, element("channel", {}, content)));
}

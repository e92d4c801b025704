import { blogPath, postPath } from "@/lib/base/paths";
import type { Named, ShownPost } from "@/lib/rivers/shown-posts";
import { absolute, authorsOf, type Channel, contentOf, linkOf } from "./channel";

function credit(blog: Named): object {
  return { name: blog.name, url: absolute(blogPath(blog)) };
}

function item(post: ShownPost): object {
  const attachments = post.attachments.map(({ url, mimeType, bytes }) => ({
    url,
    mime_type: mimeType,
    size_in_bytes: bytes,
  }));
  return {
    id: post.publicId,
    url: linkOf(post),
    title: post.title,
    content_html: contentOf(post),
    date_published: post.placedAt,
    date_modified: post.editedAt,
    authors: authorsOf(post).map((name) => ({ name })),
    tags: post.tags.length > 0 ? post.tags : null,
    language: post.language,
    attachments: attachments.length > 0 ? attachments : null,
    _orrery: {
      url: absolute(postPath(post)),
      blog: credit(post.blog),
      also_via: post.alsoVia.map(credit),
      source: post.source,
    },
  };
}

export function writeJsonFeed(channel: Channel): string {
  const feed = {
    version: "https://jsonfeed.org/version/1.1",
    title: channel.title,
    description: channel.description || null,
    home_page_url: channel.pageUrl,
    feed_url: channel.selfUrl,
    next_url: channel.nextUrl,
    hubs: channel.hubUrl && [{ type: "WebSub", url: channel.hubUrl }],
    items: channel.posts.map(item),
  };
  // The format has no nulls: what is unknown is left out.
  return JSON.stringify(feed, (_key, value: unknown) => value ?? undefined);
}

import type { BlogServer } from "@/test/blog-server";

/** A title, or more. */
type SamplePost = string | { title: string; html?: string; tags?: string[]; date?: Date | null; extra?: string };

/** An RSS feed. Posts without a date of their own are an hour apart, the first the newest. */
export function rssFeed(site: string, posts: SamplePost[], { title = "A test blog", description = "" } = {}) {
  const items = posts.map((sample, index) => {
    const post = typeof sample === "string" ? { title: sample } : sample;
    const { html = `All about ${post.title}.`, tags = [], extra = "" } = post;
    const { date = new Date(Date.now() - (index + 1) * 3_600_000) } = post;
    const link = `${site}/${encodeURIComponent(post.title)}`;
    return `<item><title>${post.title}</title><link>${link}</link><guid>${link}</guid>
      ${date ? `<pubDate>${date.toUTCString()}</pubDate>` : ""}${tags.map((tag) => `<category>${tag}</category>`).join("")}
      <description><![CDATA[${html}]]></description>${extra}</item>`;
  });
  return `<rss version="2.0"><channel><title>${title}</title><link>${site}</link>
    <description>${description}</description><language>en</language>${items.join("")}</channel></rss>`;
}

export function htmlPage(head: string) {
  const body = `<!doctype html><html><head><title>A test blog</title>${head}</head><body></body></html>`;
  return { headers: { "content-type": "text/html" }, body };
}

export function feedLink(url: string, title = "") {
  return `<link rel="alternate" type="application/rss+xml" title="${title}" href="${url}">`;
}

/** Serves a blog in a folder named after it: a home page and the feed that it names. Call it again to change them. */
export function publish(server: BlogServer, name: string, posts: SamplePost[], channel = {}) {
  const slug = name.toLowerCase().replaceAll(" ", "-");
  const site = `${server.origin}/${slug}`;
  const url = server.serve(`/${slug}/feed.xml`, rssFeed(site, posts, { title: name, ...channel }));
  server.serve(`/${slug}`, htmlPage(feedLink(url)));
  return { name, slug, site, url };
}

/** Posts from years ago, as a rebuilt site puts them in its feed. */
export function oldPosts(count: number): SamplePost[] {
  return Array.from({ length: count }, (_, n) => ({ title: `Old post ${n + 1}`, date: new Date(2015, 0, 20 - n) }));
}

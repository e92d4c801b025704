import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { HOUR } from "@/lib/base/text/dates";
import { element, text, xmlDocument } from "@/lib/syndication/xml";
import type { SampleBlog } from "./sample-blogs";

const ORBITS = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 1200 420" width="1200" height="420">
  <rect width="1200" height="420" fill="#1d2440"/>
  <g fill="none" stroke="#8e9acb" stroke-width="1.5" opacity=".6">
    <ellipse cx="600" cy="210" rx="170" ry="52"/><ellipse cx="600" cy="210" rx="290" ry="90"/>
    <ellipse cx="600" cy="210" rx="410" ry="128"/><ellipse cx="600" cy="210" rx="540" ry="170"/>
  </g>
  <circle cx="600" cy="210" r="36" fill="#f5c15c"/><circle cx="720" cy="247" r="9" fill="#c9c2b6"/>
  <circle cx="395" cy="146" r="15" fill="#ecd9ac"/><circle cx="955" cy="146" r="16" fill="#6fb1e6"/>
  <circle cx="218" cy="330" r="13" fill="#e27a50"/></svg>`;

function feedOf(blog: SampleBlog, home: string, now: number): string {
  const items = blog.posts.map((post, index) =>
    element("item", {}, [
      post.title && text("title", post.title),
      text("link", `${home}${index}`),
      text("pubDate", new Date(now - post.hoursAgo * HOUR).toUTCString()),
      post.tags.map((tag) => text("category", tag)),
      text("description", post.html),
    ]),
  );
  const about = [
    text("title", blog.name),
    text("link", home),
    text("description", blog.description),
    text("language", blog.language),
  ];
  return xmlDocument(element("rss", { version: "2.0" }, element("channel", {}, about, items)));
}

/** Serves each blog at `/SLUG/`, with its feed at `/SLUG/feed.xml`, and gives the origin. */
export async function serveSamples(blogs: SampleBlog[]): Promise<string> {
  const now = Date.now();
  const server = createServer(({ url = "" }, response) => {
    const [, slug, page] = url.split("/");
    const blog = blogs.find((each) => each.slug === slug);
    if (url === "/orbits.svg") return response.setHeader("content-type", "image/svg+xml").end(ORBITS);
    if (!blog) return response.writeHead(404).end();
    if (page === "feed.xml")
      return response.setHeader("content-type", "application/rss+xml").end(feedOf(blog, `${origin}/${slug}/`, now));
    const head = `<title>${blog.name}</title><link rel="alternate" type="application/rss+xml" href="/${slug}/feed.xml">`;
    const body = `<h1>${blog.name}</h1><p>${blog.description}</p>${blog.posts[Number(page)]?.html ?? ""}`;
    return response.setHeader("content-type", "text/html; charset=utf-8").end(`<!doctype html>${head}${body}`);
  });
  await once(server.listen(0, "127.0.0.1").unref(), "listening");
  const origin = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  return origin;
}

import { eq } from "drizzle-orm";
import { escapeUTF8 } from "entities";
import { onTestFinished } from "vitest";
import { db } from "@/db/client";
import { blogCategories, blogs, categories, outbox, posts } from "@/db/schema";
import { DAY } from "@/lib/base/text/dates";
import { feedColumns } from "@/lib/blogs/addresses";
import { refreshBlogs } from "@/lib/refresh/refresh-blogs";
import { inRiver } from "@/lib/rivers/paging";
import { loadPage } from "@/lib/rivers/shown-posts";
import { startBlogServer } from "./blog-server";

const TODAY = Math.floor(Date.now() / 1000) * 1000;

/** For work that takes a signal, and is to run to its end. */
export const unhurried = new AbortController().signal;

export const daysAgo = (days: number) => new Date(TODAY - days * DAY);

/** A well-behaved entry that is so many days old. Set a field to null to leave it out. */
export function entry(title: string, age = 1, overrides = {}) {
  const slug = encodeURIComponent(title.toLowerCase());
  const [id, link] = [`tag:blog.test,2020:${slug}`, `http://blog.test/${slug}`];
  return { id, link, title, body: `<p>About ${escapeUTF8(title)}.</p>`, date: daysAgo(age), ...overrides };
}

const tag = (name, value) => (value ? `<${name}>${escapeUTF8(value)}</${name}>` : "");

export function feedXml(entries, { title = "Test blog", site = "http://blog.test/", extra = "" } = {}) {
  const items = entries.map((each) =>
    [
      each.id && `<guid isPermaLink="false">${escapeUTF8(each.id)}</guid>`,
      tag("link", each.link),
      tag("title", each.title),
      tag("description", each.body),
      tag("pubDate", each.date?.toUTCString()),
      tag("dc:creator", each.author),
      tag("dc:language", each.language),
      ...(each.tags ?? []).map((name) => tag("category", name)),
      each.extra,
    ].join(""),
  );
  return `<rss version="2.0" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:atom="http://www.w3.org/2005/Atom">
    <channel>${tag("title", title)}${tag("link", site)}${extra}${items.map((item) => `<item>${item}</item>`).join("\n")}</channel></rss>`;
}

/** A web server that lasts as long as the test. */
export async function makeSite(host?: string) {
  const site = await startBlogServer(host);
  onTestFinished(site.close);
  return site;
}

export const refreshAll = () => refreshBlogs({ which: "all" });

/** A member with a server of its own. Given entries, it publishes them at once. */
export async function makeBlog(name: string, entries?, { host = "127.0.0.1", ...columns } = {}) {
  const site = await makeSite(host);
  const feedUrl = `${site.origin}/feed`;
  const slug = name.toLowerCase();
  const values = { name, slug, approvedUrl: `http://${slug}.test/`, ...feedColumns(feedUrl), ...columns };
  const [{ id }] = await db().insert(blogs).values(values).returning();
  const blog = {
    ...{ id, name, slug, site, feedUrl },
    row: async () => (await db().select().from(blogs).where(eq(blogs.id, id)))[0],
    set: (change) => db().update(blogs).set(change).where(eq(blogs.id, id)),
    /** Sets the feed's answer and refreshes this blog alone. */
    async answer(reply) {
      site.serve("/feed", reply);
      await blog.set({ checkRequestedAt: daysAgo(1) });
      return refreshBlogs({ which: "requested" });
    },
    publish: (published, channel?) => blog.answer(feedXml(published, channel)),
  };
  if (entries) await blog.publish(entries);
  return blog;
}

export async function makeCategory(name: string, members: { id: number }[] = []) {
  const [category] = await db().insert(categories).values({ name, slug: name.toLowerCase() }).returning();
  for (const { id } of members) await db().insert(blogCategories).values({ blogId: id, categoryId: category.id });
  return category;
}

/** What readers see, newest first. */
export const river = async (filter?) => (await loadPage(inRiver(filter), { size: 500 }, { bodies: true })).posts;

export const titles = async (filter?) => (await river(filter)).map(({ title }) => title);

/** The first stored post with that title, shown or not. */
export const postTitled = async (title: string) =>
  (await db().select().from(posts).where(eq(posts.title, title)).orderBy(posts.id))[0];

export const mailTo = ({ id }: { id: number }) =>
  db().select().from(outbox).where(eq(outbox.userId, id)).orderBy(outbox.createdAt);

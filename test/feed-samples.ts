import { readFeed } from "@/lib/feeds/read-feed";
import { worded } from "./wording";

const url = "https://blog.example.org/feeds/all.xml";

export const rss = (items, channel = "") =>
  `<rss version="2.0"><channel><link>https://blog.example.org/</link>${channel}${items}</channel></rss>`;
export const atom = (entries, attributes = "") =>
  `<feed xmlns="http://www.w3.org/2005/Atom" ${attributes}>${entries}</feed>`;

export const read = (source, contentType?) => readFeed({ bytes: Buffer.from(source), url, contentType }).then(worded);

export async function feedOf(source, contentType?) {
  const result = await read(source, contentType);
  if (!result.ok) throw new Error(result.message);
  return result.feed;
}

export const rssEntry = async (fields) => (await feedOf(rss(`<item>${fields}</item>`))).entries[0];
export const atomEntry = async (fields) => (await feedOf(atom(`<entry>${fields}</entry>`))).entries[0];

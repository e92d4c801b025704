/** An RSS feed with one post for each title, an hour apart and the first the newest. */
export function rssFeed(site: string, titles: string[]) {
  const items = titles.map((title, index) => {
    const link = `${site}/${encodeURIComponent(title)}`;
    const date = new Date(Date.now() - (index + 1) * 3_600_000).toUTCString();
    return `<item><title>${title}</title><link>${link}</link><guid>${link}</guid><pubDate>${date}</pubDate>
      <description>All about ${title}.</description></item>`;
  });
  return `<rss version="2.0"><channel><title>A test blog</title><link>${site}</link>${items.join("")}</channel></rss>`;
}

import type { Metadata } from "next";
import { withQuery } from "@/lib/base/paths";
import { descriptionIn } from "@/lib/planet/about";
import { currentTranslator } from "./translator";
import { currentViewer } from "./viewer";

interface PageFacts {
  title?: string;
  description?: string | null;
  /** The page's own address, or the original's. */
  canonical: string;
  /** The river whose feeds to announce: its path without a trailing slash. */
  feedsAt?: string;
  feedQuery?: Record<string, string | undefined>;
  type?: "website" | "article";
}

/** The title, Open Graph tags and feed links of a public page. */
export async function publicMetadata({
  title,
  description,
  canonical,
  feedsAt = "",
  feedQuery = {},
  type = "website",
}: PageFacts): Promise<Metadata> {
  const { planet } = await currentViewer();
  const summary = description || descriptionIn(planet, await currentTranslator());
  const feedTitle = feedsAt && title ? title : planet.name;
  return {
    ...(title && { title }),
    description: summary,
    openGraph: {
      siteName: planet.name,
      type,
      title: title ?? planet.name,
      description: summary,
      url: canonical,
      images: "/icons/512.png",
    },
    alternates: {
      canonical,
      types: {
        "application/atom+xml": [{ url: withQuery(`${feedsAt}/atom.xml`, feedQuery), title: `${feedTitle} (Atom)` }],
        "application/rss+xml": [{ url: withQuery(`${feedsAt}/rss.xml`, feedQuery), title: `${feedTitle} (RSS)` }],
        "application/feed+json": [
          { url: withQuery(`${feedsAt}/feed.json`, feedQuery), title: `${feedTitle} (JSON Feed)` },
        ],
      },
    },
  };
}

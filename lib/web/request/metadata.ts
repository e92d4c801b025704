import type { Metadata } from "next";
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
  type?: "website" | "article";
}

/** The title, Open Graph tags and feed links of a public page. */
export async function publicMetadata({
  title,
  description,
  canonical,
  feedsAt = "",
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
        "application/atom+xml": [{ url: `${feedsAt}/atom.xml`, title: `${feedTitle} (Atom)` }],
        "application/rss+xml": [{ url: `${feedsAt}/rss.xml`, title: `${feedTitle} (RSS)` }],
        "application/feed+json": [{ url: `${feedsAt}/feed.json`, title: `${feedTitle} (JSON Feed)` }],
      },
    },
  };
}

import { and, type SQL } from "drizzle-orm";
import { blogPath, categoryPath, languagePath, tagPath, withQuery } from "@/lib/base/paths";
import { storable } from "@/lib/base/text/storable";
import { descriptionIn, planetTranslator } from "@/lib/planet/about";
import { loadPlanet } from "@/lib/planet/settings";
import { readerByFeedToken } from "@/lib/readers/feed-token";
import { timelineOf } from "@/lib/readers/timeline";
import { languageRiver, onFrontPage } from "@/lib/rivers/languages";
import { inRiver } from "@/lib/rivers/paging";
import { blogRiver, categoryRiver, nameRiver } from "@/lib/rivers/rivers";
import { loadPage } from "@/lib/rivers/shown-posts";
import { writeAtom } from "./atom";
import { absolute, type Channel, updatedAt } from "./channel";
import { writeJsonFeed } from "./json-feed";
import { noSuchFeed, respondWith } from "./respond";
import { writeRss } from "./rss";

const FORMATS: Record<string, { type: string; write(channel: Channel): string }> = {
  "atom.xml": { type: "application/atom+xml", write: writeAtom },
  "rss.xml": { type: "application/rss+xml", write: writeRss },
  "feed.json": { type: "application/feed+json", write: writeJsonFeed },
};

// Feed readers look at the first page only, so it must reach back past their last visit.
const MIN_POSTS = 30;

export type FeedKind = "planet" | "blogs" | "categories" | "languages" | "tags" | "timeline";

interface Subject {
  path: string;
  name?: string;
  description?: string | null;
  filter?: SQL;
}

/** `key` is a slug, a tag, or the token of a private feed. */
async function findSubject(kind: FeedKind, key: string): Promise<Subject | undefined> {
  switch (kind) {
    case "planet":
      return { path: "", filter: onFrontPage(await loadPlanet()) };
    case "blogs":
      return blogRiver(key).then((blog) => blog && { ...blog, path: blogPath(blog) });
    case "categories":
      return categoryRiver(key).then((category) => category && { ...category, path: categoryPath(category) });
    case "languages": {
      const language = languageRiver(key, planetTranslator(await loadPlanet()));
      return language && { ...language, path: languagePath(language.code) };
    }
    case "tags":
      return nameRiver("tag", key).then((tag) => tag && { ...tag, path: tagPath(tag.name) });
    case "timeline": {
      const reader = await readerByFeedToken(key);
      const t = planetTranslator(await loadPlanet());
      return reader && { path: "/timeline", name: t("site.yourTimeline"), filter: (await timelineOf(reader)).filter };
    }
  }
}

export async function serveFeed(request: Request, file: string, kind: FeedKind, key = ""): Promise<Response> {
  const format = Object.hasOwn(FORMATS, file) ? FORMATS[file] : undefined;
  const subject = format && (await findSubject(kind, storable(key)));
  const query = new URL(request.url).searchParams;
  const askedLanguage = kind === "categories" && query.get("language");
  const planet = await loadPlanet();
  const language = askedLanguage ? languageRiver(askedLanguage, planetTranslator(planet)) : null;
  if (!format || !subject || language === undefined) return noSuchFeed();

  const before = query.get("before") ?? undefined;
  const size = Math.max(MIN_POSTS, planet.pageSize);
  const { posts, older } = await loadPage(
    inRiver(and(subject.filter, language?.filter)),
    { before, size },
    { bodies: true },
  );
  const personal = kind === "timeline";
  const path = withQuery(`${subject.path}/${file}`, { language: language?.code });
  const self = withQuery(path, { token: personal ? key : null });
  // A hub must never learn of a private feed, and older pages do not change.
  const hubUrl = personal || before ? null : planet.hubUrl;
  const body = format.write({
    title: [subject.name, language?.name, planet.name].filter(Boolean).join(" · "),
    description: subject.description || descriptionIn(planet, planetTranslator(planet)),
    pageUrl: absolute(withQuery(subject.path || "/", { language: language?.code })),
    selfUrl: absolute(self),
    id: absolute(path),
    nextUrl: older && absolute(withQuery(self, { before: older })),
    hubUrl,
    updated: new Date(Math.max(0, ...posts.map((post) => updatedAt(post).getTime()))),
    posts,
  });
  const datedAs = personal || before ? undefined : path;
  const response = await respondWith(request, { body, type: format.type, personal, datedAs });
  if (hubUrl) response.headers.set("link", `<${hubUrl}>; rel="hub", <${absolute(self)}>; rel="self"`);
  return response;
}

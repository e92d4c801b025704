import type { Message, Post } from "@/db/schema";
import { config } from "@/lib/base/config";
import type { MessageKey } from "@/lib/base/messages/keys";
import type { Values } from "@/lib/base/messages/wording";
import { blogPath, postPath } from "@/lib/base/paths";
import { headlineOf } from "@/lib/base/text/headline";
import { oneLine, shorten } from "@/lib/feeds/text";
import { planetTranslator } from "@/lib/planet/about";
import type { Planet } from "@/lib/planet/settings";

// With these, every message fits every service.
const LONGEST_TITLE = 250;
const LONGEST_NAME = 80;
const LONGEST_LINK = 1000;

export interface NewsItem extends Pick<Post, "id" | "url" | "title" | "teaser"> {
  language: string | null;
  blog: { slug: string; name: string };
}

const named = (name: string): string => shorten(oneLine(name), LONGEST_NAME);

/** Announcements have no reader of their own, so they go in the planet's language. */
function inPlanetsWords(planet: Planet, key: MessageKey, values?: Values): string {
  return planetTranslator(planet)(key, { ...values, planet: named(planet.name) });
}

/** An address can hold a mention too, or end a service's markup for links. A path like `/@name` is neither. */
function harmlessLink(address: string): string {
  const url = new URL(address);
  url.username = "";
  url.password = "";
  return url.href.replace(/(?<!\/)@|[|<>]/g, encodeURIComponent);
}

export function postMessage(planet: Planet, post: NewsItem): Message {
  const { ORRERY_URL } = config();
  const onPlanet = ORRERY_URL + postPath(post);
  const original = post.url && harmlessLink(post.url);
  const title = shorten(oneLine(headlineOf(post)), LONGEST_TITLE);
  return {
    type: "post.published",
    text: inPlanetsWords(planet, "announce.newPost", { blog: named(post.blog.name), title }),
    link: original && original.length <= LONGEST_LINK ? original : onPlanet,
    data: {
      ...{ id: post.id, title: post.title, language: post.language, url: onPlanet },
      blog: { name: post.blog.name, url: ORRERY_URL + blogPath(post.blog) },
    },
  };
}

/** It names no post, so hiding one leaves nothing to take down. */
export function summaryMessage(planet: Planet, count: number): Message {
  const text = inPlanetsWords(planet, "announce.newPosts", { count });
  return { type: "posts.summarised", text, link: `${config().ORRERY_URL}/`, data: { count } };
}

/** It quotes nothing, because what waits is neither public nor approved. */
export function inboxMessage(planet: Planet): Message {
  const text = inPlanetsWords(planet, "announce.somethingWaits");
  return { type: "inbox.waiting", text, link: `${config().ORRERY_URL}/moderate`, data: {} };
}

export function testMessage(planet: Planet): Message {
  const text = inPlanetsWords(planet, "announce.testMessage");
  return { type: "channel.tested", text, link: `${config().ORRERY_URL}/`, data: {} };
}

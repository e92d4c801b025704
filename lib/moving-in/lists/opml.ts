import { decodeHTMLStrict } from "entities/decode";
import { phrase } from "@/lib/base/messages/wording";
import { Refusal } from "@/lib/base/refusal";
import { isSwitchedOff } from "./entry";
import type { ListBuilder } from "./list-builder";

interface Outline {
  attributes: Map<string, string>;
  selfClosed: boolean;
}

/** Exporters leave quotes, ampersands and whole HTML tags unescaped in attributes, so no XML parser is used. */
export function readOpml(list: ListBuilder, text: string): void {
  const xml = text.replace(/<!--.*?(?:-->|$)/gs, "");
  const [head = "", ...parts] = xml.split(/(?=<\/?outline[\s/>])/i);
  if (/<opml/i.test(head) && !/<\/(?:body|opml)|<body ?\/>/i.test(xml)) throw new Refusal(phrase("moving.opmlCutOff"));
  const tags = parts.map((part) => (part.startsWith("</") ? null : outlineOf(part)));
  const closers = tags.filter((tag) => !tag).length;
  const feedsAreLeftOpen = tags.filter((tag) => tag && !tag.selfClosed).length > closers;

  const folders: (string | undefined)[] = [];
  for (const [index, tag] of tags.entries()) {
    if (!tag) {
      folders.pop();
      continue;
    }
    const { attributes } = tag;
    const feed = feedOf(attributes);
    const name = attributes.get("text") || attributes.get("title");
    const isFolder = !feed && !tag.selfClosed && Boolean(tags[index + 1]);
    if (!isFolder) addOutline(list, attributes, folders.at(-1));
    if (isFolder) folders.push(name || folders.at(-1));
    else if (!tag.selfClosed && !(feed && feedsAreLeftOpen)) folders.push(folders.at(-1));
  }
  list.planetName = /<title>([^<]*)/i.exec(head)?.[1];
  list.setAside(decodeHTMLStrict(head), phrase("moving.inHead"));
}

function feedOf(attributes: Map<string, string>): string {
  const isFeed = /^(?:rss|atom)$/i.test(attributes.get("type") ?? "");
  return attributes.get("xmlurl") || (isFeed && attributes.get("url")) || "";
}

function addOutline(list: ListBuilder, attributes: Map<string, string>, folder: string | undefined): void {
  const name = attributes.get("text") || attributes.get("title");
  if (feedOf(attributes))
    list.setAside(
      [...attributes.values()],
      name ? phrase("moving.notTheFeedOf", { name }) : phrase("moving.notTheFeed"),
    );
  else list.setAside([attributes.get("url"), name], phrase("moving.notMarkedAsFeed"));
  // moonmoon sets this by itself and goes on trying the feed, so nobody has switched the blog off.
  if (attributes.get("isdown") === "1") list.ignore(name ?? feedOf(attributes), phrase("moving.markedAsDown"));
  if (attributes.get("iscomment") === "true") list.skip(name ?? feedOf(attributes), phrase("moving.commentedOut"));
  else if (attributes.get("type") === "include")
    list.skip(attributes.get("url") ?? name ?? "", phrase("moving.isAnotherList"));
  else
    list.add({
      feed: feedOf(attributes),
      name,
      site: attributes.get("htmlurl"),
      description: attributes.get("description"),
      language: attributes.get("language"),
      paused: isSwitchedOff(Object.fromEntries(attributes)),
      // OPML 2.0 can also name categories, as paths such as "/Tech/Web,/News".
      categories: folder
        ? [folder]
        : attributes
            .get("category")
            ?.split(",")
            .map((path) => path.slice(path.lastIndexOf("/") + 1)),
    });
}

/** A value runs to the quote that is followed by the next attribute or by the end of the tag. */
const ATTRIBUTE =
  /(?<![\w:.-])([\w:.-]+)\s*=\s*(?:(["'])(.*?)(?:\2(?=\s*[\w:.-]+\s*=\s*["']|\s+[\w:.-]+=|\s*$)|$)|([^\s"']+))/gs;

function outlineOf(part: string): Outline {
  const [written = ""] = part.split(/<\/(?:body|opml)/i, 1);
  const rest = written.replace(/<(?:a|img|p|div|span|font)\s[^<>]*>/gi, (html) => html.replaceAll('"', "&quot;"));
  const tag = rest.slice("<outline".length, rest.includes(">") ? rest.lastIndexOf(">") : undefined).trimEnd();
  const selfClosed = tag.endsWith("/");
  const attributes = new Map<string, string>();
  for (const [, name = "", , quoted, bare] of (selfClosed ? tag.slice(0, -1) : tag).matchAll(ATTRIBUTE)) {
    const key = name.toLowerCase();
    if (!attributes.has(key)) attributes.set(key, decodeHTMLStrict(quoted ?? bare ?? "").trim());
  }
  return { attributes, selfClosed };
}

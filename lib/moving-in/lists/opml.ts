import { decodeHTMLStrict } from "entities/decode";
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
  if (/<opml/i.test(head) && !/<\/(?:body|opml)|<body ?\/>/i.test(xml))
    throw new Refusal("This OPML file breaks off before its end, so blogs may be missing. Export it again.");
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
  list.setAside(decodeHTMLStrict(head), "It is in the head of the list, and not one of its entries.");
}

function feedOf(attributes: Map<string, string>): string {
  const isFeed = /^(?:rss|atom)$/i.test(attributes.get("type") ?? "");
  return attributes.get("xmlurl") || (isFeed && attributes.get("url")) || "";
}

function addOutline(list: ListBuilder, attributes: Map<string, string>, folder: string | undefined): void {
  const name = attributes.get("text") || attributes.get("title");
  if (feedOf(attributes)) list.setAside([...attributes.values()], `It is not the feed of ${name ?? "its entry"}.`);
  else list.setAside([attributes.get("url"), name], "Its entry is not marked as a feed.");
  // moonmoon sets this by itself and goes on trying the feed, so nobody has switched the blog off.
  if (attributes.get("isdown") === "1")
    list.ignore(
      name ?? feedOf(attributes),
      "It is marked as down. It is added, and Blog health will show if it still fails.",
    );
  if (attributes.get("iscomment") === "true") list.skip(name ?? feedOf(attributes), "It is commented out.");
  else if (attributes.get("type") === "include")
    list.skip(attributes.get("url") ?? name ?? "", "It is another list. Download it and import it too.");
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
